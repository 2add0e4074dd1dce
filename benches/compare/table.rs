//! Markdown tables, printed a row at a time because rows are slow to come.

const WIDTH: usize = 13;

pub fn heading(title: &str, columns: &[&str]) {
    println!("\n## {title}\n");
    row(columns[0], columns[1..].iter().map(ToString::to_string));
    let rule = format!("{}:", "-".repeat(WIDTH - 1));
    row("---", columns[1..].iter().map(|_| rule.clone()));
}

pub fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    let cells: String = cells
        .into_iter()
        .map(|cell| format!(" {cell:>WIDTH$} |"))
        .collect();
    println!("| {name:<24} |{cells}");
}

pub fn milliseconds(seconds: f64) -> String {
    let decimals = if seconds < 0.01 { 2 } else { 0 };
    format!("{:.decimals$} ms", seconds * 1e3)
}

pub fn ratio(ratio: f64) -> String {
    format!("{ratio:.2}×")
}

/// The geometric mean of each column.
pub fn geometric_means(rows: &[Vec<f64>]) -> Vec<f64> {
    let mean = |column: usize| {
        let logarithms: f64 = rows.iter().map(|row| row[column].ln()).sum();
        (logarithms / rows.len() as f64).exp()
    };
    (0..rows.first().map_or(0, Vec::len)).map(mean).collect()
}
