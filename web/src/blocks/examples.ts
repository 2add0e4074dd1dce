/** The block examples, worded in the page's language when they are opened. */
import { t } from "../i18n";
import * as b from "./build";

const { get, set, compare, calculate, declare, printLine, repeatWhile } = b;
const increase = (name: string) => b.use("change", name, [], 1);

export const BLOCK_EXAMPLES = {
  hello() {
    const name = t("name.name");
    return [
      b.program(
        declare("string", name),
        printLine(t("say.askName")),
        b.use("input", name),
        printLine(t("say.hello"), get(name), "!"),
      ),
    ];
  },

  countdown() {
    const count = t("name.count");
    return [
      b.program(
        declare("int", count, 5),
        repeatWhile(
          compare(get(count), ">", 0),
          printLine(get(count)),
          set(count, calculate(get(count), "-", 1)),
        ),
        printLine(t("say.liftOff")),
      ),
    ];
  },

  stars() {
    const stars = t("name.stars");
    return [
      b.program(
        declare("string", stars, "★"),
        repeatWhile(
          compare(get(stars), "!=", "★★★★★★"),
          printLine(get(stars)),
          set(stars, b.block("join", {}, { LEFT: get(stars), RIGHT: "★" })),
        ),
      ),
    ];
  },

  guess() {
    const [secret, guess] = [t("name.secret"), t("name.guess")];
    return [
      b.program(
        declare("int", secret, 37),
        declare("int", guess),
        printLine(t("say.guess")),
        repeatWhile(
          b.block("boolean"),
          b.use("input", guess),
          b.choose(
            [
              [compare(get(guess), "<", get(secret)), printLine(t("say.higher"))],
              [compare(get(guess), ">", get(secret)), printLine(t("say.lower"))],
            ],
            [printLine(t("say.right")), b.block("break")],
          ),
        ),
      ),
    ];
  },

  table() {
    const [table, row, column] = [t("name.table"), t("name.row"), t("name.column")];
    const product = calculate(calculate(get(row), "+", 1), "*", calculate(get(column), "+", 1));
    return [
      b.program(
        b.declareArray("int", table, 4, 5),
        declare("int", row, 0),
        repeatWhile(
          compare(get(row), "<", 4),
          declare("int", column, 0),
          repeatWhile(
            compare(get(column), "<", 5),
            set(table, product, get(row), get(column)),
            b.print(get(table, get(row), get(column)), " "),
            increase(column),
          ),
          b.block("newline"),
          increase(row),
        ),
      ),
    ];
  },

  factorial() {
    const factorial = (value: b.Value) => b.use("result", "factorial", [value]);
    const definition = b.define(
      "int",
      "factorial",
      ["n"],
      b.choose([[compare(get("n"), "<=", 1), b.giveBack(1)]]),
      b.giveBack(calculate(get("n"), "*", factorial(calculate(get("n"), "-", 1)))),
    );
    return [b.program(printLine("5! = ", factorial(5))), { ...definition, x: 24, y: 220 }];
  },
} satisfies Record<string, () => b.State[]>;

export type BlockExample = keyof typeof BLOCK_EXAMPLES;
