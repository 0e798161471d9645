//! Random goals with `$ite` and `$let`, each written for refute and for Z3.

use fastrand::Rng;
use refute::{Problem, Prover, Status};

use super::z3;
use crate::differential::{Tally, in_words, setting};

const WORK: u64 = 20_000_000;

/// As TPTP, and as SMT-LIB.
type Text = [String; 2];

struct Generator {
    random: Rng,
    /// The names of numbers that are in scope.
    numbers: Vec<String>,
}

fn both(text: &str) -> Text {
    [text.to_owned(), text.to_owned()]
}

fn call<const N: usize>([ours, theirs]: [&str; 2], arguments: [Text; N]) -> Text {
    let [first, second] = [0, 1].map(|side| arguments.each_ref().map(|it| it[side].as_str()));
    [format!("{ours}({})", first.join(",")), format!("({theirs} {})", second.join(" "))]
}

impl Generator {
    fn within(&mut self, name: &str, body: impl FnOnce(&mut Self) -> Text) -> Text {
        self.numbers.push(name.to_owned());
        let body = body(self);
        self.numbers.pop();
        body
    }

    /// A conditional or a `$let`, of what `part` gives. Few names serve, so that they hide each other.
    fn extended(&mut self, depth: u32, part: fn(&mut Self, u32) -> Text) -> Text {
        if self.random.bool() {
            return call(
                ["$ite", "ite"],
                [self.formula(depth), part(self, depth), part(self, depth)],
            );
        }
        let (name, value) = (self.random.choice(["a", "k"]).unwrap(), self.number(depth));
        let body = self.within(name, |this| part(this, depth));
        [
            format!("$let({name}: $int, {name} := {}, {})", value[0], body[0]),
            format!("(let (({name} {})) {})", value[1], body[1]),
        ]
    }

    fn number(&mut self, depth: u32) -> Text {
        match self.random.u8(..if depth == 0 { 3 } else { 9 }) {
            0 => both(&self.random.u8(..20).to_string()),
            1 | 2 => both(self.random.choice(&self.numbers).unwrap()),
            3 => call(["$sum", "+"], [self.number(depth - 1), self.number(depth - 1)]),
            4 => call(["$difference", "-"], [self.number(depth - 1), self.number(depth - 1)]),
            5 => call(["f", "f"], [self.number(depth - 1)]),
            6 => call(["g", "g"], [self.formula(depth - 1)]),
            _ => self.extended(depth - 1, Self::number),
        }
    }

    fn formula(&mut self, depth: u32) -> Text {
        let below = depth.saturating_sub(1);
        match self.random.u8(..if depth == 0 { 3 } else { 11 }) {
            0 => call(["$less", "<"], [self.number(below), self.number(below)]),
            1 => call(["p", "p"], [self.number(below)]),
            2 => self.infix(["=", "="], below, Self::number),
            3..=5 => self.infix(["|", "or"], below, Self::formula),
            6 => self.infix(["=>", "=>"], below, Self::formula),
            7 => self.infix(["<=>", "="], below, Self::formula),
            8 => {
                let [ours, theirs] =
                    self.random.choice([["!", "forall"], ["?", "exists"]]).unwrap();
                let body = self.within("X", |this| this.formula(below));
                [
                    format!("({ours}[X: $int]: {})", body[0]),
                    format!("({theirs} ((X Int)) {})", body[1]),
                ]
            }
            _ => self.extended(below, Self::formula),
        }
    }

    fn infix(
        &mut self,
        [ours, theirs]: [&str; 2],
        depth: u32,
        part: fn(&mut Self, u32) -> Text,
    ) -> Text {
        let [left, right] = [part(self, depth), part(self, depth)];
        [
            format!("({} {ours} {})", left[0], right[0]),
            format!("({theirs} {} {})", left[1], right[1]),
        ]
    }
}

fn generate(seed: u64) -> Text {
    let mut generator =
        Generator { random: Rng::with_seed(seed), numbers: vec!["a".to_owned(), "b".to_owned()] };
    let [ours, theirs] = generator.extended(4, Generator::formula);
    [
        format!(
            "tff(t,type,a:$int). tff(t,type,b:$int). tff(t,type,f:$int>$int). tff(t,type,g:$o>$int).
             tff(t,type,p:$int>$o). tff(goal,conjecture,{ours})."
        ),
        format!(
            "(declare-const a Int) (declare-const b Int) (declare-fun f (Int) Int) (declare-fun g (Bool) Int)
             (declare-fun p (Int) Bool) (assert (not {theirs}))"
        ),
    ]
}

#[test]
fn a_goal_that_z3_finds_false_gets_a_counterexample() {
    let (first, cases) = (setting("REFUTE_FIRST_SEED", 0), setting("REFUTE_CASES", 200));
    let goals: Vec<_> = (first..first + cases).map(generate).collect();
    let theirs = match z3::is_wanted() {
        true => z3::run(goals.iter().map(|it| it[1].clone()).collect()),
        false => vec![None; goals.len()],
    };
    let (prover, mut tally) =
        (Prover::new().with_time_limit(None).with_work_limit(WORK), Tally::default());
    for ([text, _], theirs) in goals.iter().zip(theirs) {
        let ours = match prover.prove(&Problem::parse(text).unwrap()).unwrap().status() {
            Status::CounterSatisfiable => Some(true),
            status => (status == Status::Theorem).then_some(false),
        };
        assert!(ours.zip(theirs).is_none_or(|(ours, theirs)| ours == theirs), "{text}");
        tally.count(format!("refute: {}", in_words(ours)));
        tally.count(format!("Z3: {}, refute: {}", in_words(theirs), in_words(ours)));
    }
    tally.print();
    let [found, missed] =
        ["satisfiable", "undecided"].map(|it| tally.get(&format!("Z3: satisfiable, refute: {it}")));
    assert!(100 * found >= 98 * (found + missed) && tally.get("refute: satisfiable") >= cases / 2);
}
