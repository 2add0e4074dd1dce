//! Reads a `.lalrpop` file as plain BNF, without its types and actions.
//!
//! Shorthand is expanded as LALRPOP expands it, so the result is LR(1) if the file is:
//!
//! ```text
//! A = "x" B*      becomes      A = "x"    A = "x" B+    B+ = B    B+ = B+ B
//! ```

/// A fixed terminal keeps its quotes. A made-up nonterminal is named by its shorthand, like `B+`.
pub struct Production {
    pub left: String,
    pub right: Vec<String>,
}

struct Rule {
    name: String,
    /// A macro's parameters.
    parameters: Vec<String>,
    alternatives: Vec<Vec<Item>>,
}

#[derive(Clone)]
enum Item {
    Plain(String),
    Macro(String, Vec<Item>),
    Group(Vec<Item>),
    Optional(Box<Item>),
    OneOrMore(Box<Item>),
}

/// The productions, those of the first rule first.
pub fn read(text: &str) -> Result<Vec<Production>, String> {
    let start = text.find("\npub ").ok_or("no rule is `pub`")?;
    let mut reader = Reader {
        rest: &text[start..],
    };
    let mut rules = Vec::new();
    while !reader.peek().is_empty() {
        rules.push(reader.rule()?);
    }
    let mut expander = Expander {
        rules: &rules,
        defined: Vec::new(),
        productions: Vec::new(),
    };
    for rule in rules.iter().filter(|rule| rule.parameters.is_empty()) {
        expander.define(&rule.name, &rule.alternatives);
    }
    let mut productions = expander.productions;
    productions.sort_by_key(|production| rules.iter().all(|rule| rule.name != production.left));
    Ok(productions)
}

struct Reader<'a> {
    rest: &'a str,
}

impl<'a> Reader<'a> {
    /// The next word, string, `=>` or single character; empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with("//") || self.rest.starts_with("#[") {
            let (_, next_line) = self.rest.split_once('\n').unwrap_or_default();
            self.rest = next_line.trim_start();
        }
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let length = match self.rest.chars().next() {
            None => 0,
            Some('"') => self.rest[1..].find('"').map_or(1, |inside| inside + 2),
            Some('=') if self.rest.starts_with("=>") => 2,
            Some(c) if is_in_word(c) => {
                self.rest.len() - self.rest.trim_start_matches(is_in_word).len()
            }
            Some(c) => c.len_utf8(),
        };
        &self.rest[..length]
    }

    fn next(&mut self) -> Result<&'a str, String> {
        let token = self.peek();
        if token.is_empty() {
            return Err("the file ends inside a rule".to_owned());
        }
        self.rest = &self.rest[token.len()..];
        Ok(token)
    }

    fn accept(&mut self, token: &str) -> bool {
        self.peek() == token && self.next().is_ok()
    }

    fn rule(&mut self) -> Result<Rule, String> {
        self.accept("pub");
        let name = self.next()?.to_owned();
        let mut parameters = Vec::new();
        if self.accept("<") {
            while !self.accept(">") {
                parameters.push(self.next()?.to_owned());
                self.accept(",");
            }
        }
        // The rule's type.
        while self.next()? != "=" {}
        let mut alternatives = Vec::new();
        if self.accept("{") {
            while !self.accept("}") {
                alternatives.push(self.alternative()?);
                self.accept(",");
            }
        } else {
            alternatives.push(self.alternative()?);
        }
        self.accept(";");
        Ok(Rule {
            name,
            parameters,
            alternatives,
        })
    }

    fn alternative(&mut self) -> Result<Vec<Item>, String> {
        let mut items = Vec::new();
        while !matches!(self.peek(), "=>" | "," | ";" | "}") {
            items.push(self.item()?);
        }
        // The action.
        let mut depth = 0;
        while depth > 0 || !matches!(self.peek(), "," | ";" | "}") {
            match self.next()? {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
        }
        Ok(items)
    }

    fn item(&mut self) -> Result<Item, String> {
        let item = match self.next()? {
            "<" => {
                // `<name:Item>` or `<Item>`: the last item is the one meant.
                let mut chosen = self.item()?;
                while !self.accept(">") {
                    self.accept(":");
                    chosen = self.item()?;
                }
                chosen
            }
            "(" => Item::Group(self.items_until(")")?),
            name if self.rest.starts_with('<') && !name.starts_with('"') => {
                self.accept("<");
                Item::Macro(name.to_owned(), self.items_until(">")?)
            }
            name => Item::Plain(name.to_owned()),
        };
        Ok(if self.accept("?") {
            Item::Optional(item.into())
        } else if self.accept("+") {
            Item::OneOrMore(item.into())
        } else if self.accept("*") {
            Item::Optional(Item::OneOrMore(item.into()).into())
        } else {
            item
        })
    }

    fn items_until(&mut self, closer: &str) -> Result<Vec<Item>, String> {
        let mut items = Vec::new();
        while !self.accept(closer) {
            items.push(self.item()?);
            self.accept(",");
        }
        Ok(items)
    }
}

struct Expander<'a> {
    rules: &'a [Rule],
    defined: Vec<String>,
    productions: Vec<Production>,
}

impl Expander<'_> {
    fn define(&mut self, name: &str, alternatives: &[Vec<Item>]) {
        if self.defined.iter().any(|known| known == name) {
            return;
        }
        self.defined.push(name.to_owned());
        for alternative in alternatives {
            for right in self.sequences(alternative) {
                let left = name.to_owned();
                self.productions.push(Production { left, right });
            }
        }
    }

    /// Every way to write the items out, with and without each optional one.
    fn sequences(&mut self, items: &[Item]) -> Vec<Vec<String>> {
        let mut sequences = vec![Vec::new()];
        for item in items {
            let endings = self.choices(item);
            let mut longer = Vec::new();
            for sequence in &sequences {
                for ending in &endings {
                    longer.push([&sequence[..], ending].concat());
                }
            }
            sequences = longer;
        }
        sequences
    }

    fn choices(&mut self, item: &Item) -> Vec<Vec<String>> {
        let name = item.name();
        match item {
            Item::Plain(_) => {}
            Item::Group(items) => return self.sequences(items),
            Item::Optional(inner) => return [vec![Vec::new()], self.choices(inner)].concat(),
            Item::OneOrMore(inner) => {
                let first = vec![(**inner).clone()];
                let later = vec![item.clone(), (**inner).clone()];
                self.define(&name, &[first, later]);
            }
            Item::Macro(called, arguments) => {
                let mut alternatives = Vec::new();
                for rule in self.rules.iter().filter(|rule| rule.name == *called) {
                    for alternative in &rule.alternatives {
                        alternatives.push(substitute(alternative, &rule.parameters, arguments));
                    }
                }
                self.define(&name, &alternatives);
            }
        }
        vec![vec![name]]
    }
}

/// The items with a macro's arguments in place of its parameters.
fn substitute(items: &[Item], parameters: &[String], arguments: &[Item]) -> Vec<Item> {
    let all = |items: &[Item]| substitute(items, parameters, arguments);
    let one = |item: &Item| Box::new(all(std::slice::from_ref(item)).remove(0));
    let replace = |item: &Item| match item {
        Item::Plain(name) => match parameters.iter().position(|parameter| parameter == name) {
            Some(index) => arguments[index].clone(),
            None => item.clone(),
        },
        Item::Macro(name, items) => Item::Macro(name.clone(), all(items)),
        Item::Group(items) => Item::Group(all(items)),
        Item::Optional(inner) => Item::Optional(one(inner)),
        Item::OneOrMore(inner) => Item::OneOrMore(one(inner)),
    };
    items.iter().map(replace).collect()
}

impl Item {
    fn name(&self) -> String {
        let names = |items: &[Item]| items.iter().map(Item::name).collect::<Vec<_>>();
        match self {
            Item::Plain(name) => name.clone(),
            Item::Macro(name, arguments) => format!("{name}<{}>", names(arguments).join(", ")),
            Item::Group(items) => format!("({})", names(items).join(" ")),
            Item::Optional(inner) => format!("{}?", inner.name()),
            Item::OneOrMore(inner) => format!("{}+", inner.name()),
        }
    }
}
