//! Programs of any size, for benchmarks: small everyday functions under a tree of calls.

use fastrand::Rng;

use crate::pick;

/// Each function but the last few calls so many others.
const FAN_OUT: usize = 4;

const SHARED: &str = "\
scale(x) {
    return x * 3; // shared
}

clamp(x, low, high) {
    if (x < low) return low;
    if (x > high) return high;
    return x;
}

larger(a, b) {
    return a > b ? a : b;
}

deposit(account, amount) {
    (*account).balance = (*account).balance + amount;
    (*account).entries++;
    return (*account).balance;
}

divide(a, b, quotient) {
    if (b == 0) return false;
    *quotient = a / b;
    return true;
}
";

/// A name, the locals, and statements that compute `result` from any integer `x`. `$` is a small number.
const TASKS: [(&str, &str, &str); 10] = [
    (
        "digits",
        "rest",
        "result = 0;
rest = x < 0 ? -x : x;
while (rest > 0) {
    result = result + rest % 10;
    rest = rest / 10;
}",
    ),
    (
        "gcd",
        "other, rest",
        "result = x;
other = $ * 6;
while (other != 0) {
    rest = result % other;
    result = other;
    other = rest;
}",
    ),
    (
        "histogram",
        "counts, i, bucket",
        "counts = [8 of 0];
for (i : 0 .. $) {
    bucket = (x + i * i) % 8;
    if (bucket < 0) bucket = bucket + 8;
    counts[bucket]++;
}
result = counts[0] - counts[7];",
    ),
    (
        "prefix",
        "sums, n, i",
        "n = clamp(x, 1, $);
sums = [n of x];
for (i : 1 .. #sums) {
    sums[i] = sums[i - 1] + i;
}
result = sums[n - 1];",
    ),
    (
        "ledger",
        "account, month",
        "account = {balance: x, entries: 0};
for (month : 0 .. $) {
    deposit(&account, month);
}
result = account.balance - account.entries;",
    ),
    (
        "stack",
        "top, i",
        "top = null;
for (i : 0 .. $) {
    top = alloc {item: x + i, below: top};
}
result = 0;
while (top != null) {
    result = larger(result, (*top).item);
    top = (*top).below;
}",
    ),
    (
        "ratio",
        "share",
        "if (divide(x, x % $, &share)) {
    result = share;
} else {
    result = 0;
}",
    ),
    (
        "squares",
        "cells, n, i",
        "n = $;
cells = malloc(n);
for (i : 0 .. n) {
    cells[i] = i * i;
}
result = x;
for (i : 0 .. n) {
    result = result + cells[i];
}",
    ),
    (
        "peak",
        "combine, sample",
        "combine = larger;
result = 0;
for (sample : [x, x / 2, $, -x]) {
    result = combine(result, sample);
}",
    ),
    (
        "tariff",
        "rate",
        "if (x < $) {
    rate = 1;
} else if (x < 100) {
    rate = 2;
} else {
    rate = 5;
}
result = x / rate;",
    ),
];

/// A well-typed program of about so many lines that faults on no input. A run reads one integer and
/// calls every function of the tree once.
///
/// The literal on the line that ends in `// shared` changes what `scale` gives, and about half the
/// functions call that. A line that ends in `// edit` holds a literal that no safety rests on.
pub fn large(seed: u64, lines: usize) -> String {
    /// The lines of a function beside those of its task, with the call that leads to it.
    const FRAME_LINES: usize = 8;
    let mut rng = Rng::with_seed(seed);
    let mut tasks = Vec::new();
    let mut planned = SHARED.lines().count() + 4;
    while planned < lines || tasks.is_empty() {
        let task = pick(&mut rng, &TASKS);
        planned += task.2.lines().count() + FRAME_LINES;
        tasks.push(task);
    }
    let name = |index: usize| format!("{}{index}", tasks[index].0);
    let mut text = SHARED.to_owned();
    for (index, (_, locals, statements)) in tasks.iter().enumerate().rev() {
        text += &format!("\n{}(x) {{\n    var result, {locals};\n", name(index));
        let statements = statements.replace('$', &rng.u32(2..10).to_string());
        text.extend(statements.lines().map(|line| format!("    {line}\n")));
        text += &format!("    result = result + {}; // edit\n", rng.u32(1..100));
        let is_scaled = index == 0 || rng.bool();
        text +=
            if is_scaled { "    result = scale(result);\n" } else { "    result = result - x;\n" };
        for callee in (1..=FAN_OUT).map(|nth| index * FAN_OUT + nth).filter(|&it| it < tasks.len())
        {
            text += &format!("    result = result + {}(result % 1000);\n", name(callee));
        }
        text += "    return result % 1000;\n}\n";
    }
    text + &format!("\nmain(x) {{\n    return {}(x);\n}}\n", name(0))
}
