//! Random problems over one numeric sort, with the constants `a`, `b` and `c`.

use fastrand::Rng;

/// In a boxed problem, every constant and variable lies between this and its negation.
pub const BOUND: i64 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Over the integers within bounds, with no other symbols, so that brute force decides it.
    Boxed,
    /// Linear, with a function and a predicate.
    Ground,
    /// The same, with quantifiers.
    Quantified,
    /// Ground, with products and divisions of unknowns.
    Nonlinear,
}

pub struct Case {
    pub text: String,
    pub shape: Shape,
}

struct Generator<'a> {
    random: &'a mut Rng,
    shape: Shape,
    sort: &'static str,
    variables: usize,
}

pub fn generate(random: &mut Rng) -> Case {
    use Shape::*;
    let shape =
        random.choice([Boxed, Boxed, Ground, Ground, Quantified, Quantified, Nonlinear]).unwrap();
    // Z3 has no sort of rationals, and its reals differ from them only in what is not linear.
    let sorts = match shape {
        Boxed => &["$int"][..],
        Nonlinear => &["$int", "$real"],
        _ => &["$int", "$int", "$rat", "$real"],
    };
    let sort = *random.choice(sorts).unwrap();
    let mut this = Generator { random, shape, sort, variables: 0 };
    let mut text = format!("tff(t,type,f:{sort}>{sort}). tff(t,type,p:{sort}>$o).\n");
    for name in ["a", "b", "c"] {
        text += &format!("tff(t,type,{name}:{sort}).\n");
        if shape == Boxed {
            text += &format!("tff(box,axiom,{}).\n", bounds(name));
        }
    }
    for number in 0..this.random.usize(2..=7) {
        let depth = this.random.usize(..3);
        text += &format!("tff(a{number},axiom,{}).\n", this.formula(depth));
    }
    text += &format!("tff(g,conjecture,{}).\n", this.formula(2));
    Case { text, shape }
}

fn bounds(name: &str) -> String {
    format!("($lesseq(-{BOUND},{name}) & $lesseq({name},{BOUND}))")
}

impl Generator<'_> {
    fn pick(&mut self, words: &'static str) -> &'static str {
        self.random.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
    }

    fn formula(&mut self, depth: usize) -> String {
        let has_quantifiers = matches!(self.shape, Shape::Boxed | Shape::Quantified);
        match self.random.u8(..6) {
            _ if depth == 0 => self.atom(),
            0..=2 if has_quantifiers => self.quantified(depth),
            3 => format!("~ {}", self.formula(depth - 1)),
            _ => {
                let connective = self.pick("& & | => <=>");
                format!("({} {connective} {})", self.formula(depth - 1), self.formula(depth - 1))
            }
        }
    }

    fn quantified(&mut self, depth: usize) -> String {
        let (name, sign) = (format!("X{}", self.variables), self.pick("! ?"));
        self.variables += 1;
        let inner = depth - self.random.usize(..2).max(usize::from(self.variables > 1));
        let mut body = self.formula(inner);
        self.variables -= 1;
        if self.shape == Shape::Boxed {
            body = format!("({} {} {body})", bounds(&name), if sign == "!" { "=>" } else { "&" });
        }
        format!("({sign}[{name}: {}]: {body})", self.sort)
    }

    fn atom(&mut self) -> String {
        let (left, right) = (self.term(2), self.term(1));
        match self.pick("= = != $less $less $lesseq $greater $greatereq p ~p $is_int") {
            sign @ ("=" | "!=") => format!("({left} {sign} {right})"),
            "p" | "~p" | "$is_int" if self.shape == Shape::Boxed => {
                format!("$less({left},{right})")
            }
            predicate @ ("p" | "~p" | "$is_int") => format!("({predicate}({right}))"),
            relation => format!("{relation}({left},{right})"),
        }
    }

    fn numeral(&mut self, may_be_zero: bool) -> String {
        let whole = self.pick(if may_be_zero { "-2 -1 0 0 1 1 2 3" } else { "-3 -2 2 2 3 4" });
        match self.sort {
            "$int" => whole.to_owned(),
            "$rat" => format!("{whole}/{}", self.pick("1 1 2 3")),
            _ => format!("{whole}.{}", self.pick("0 0 5")),
        }
    }

    fn term(&mut self, depth: usize) -> String {
        let is_nonlinear = self.shape == Shape::Nonlinear;
        match self.random.u8(..if depth == 0 { 6 } else { 16 }) {
            0 => self.numeral(true),
            1..=3 if self.variables > 0 => format!("X{}", self.random.usize(..self.variables)),
            1..=7 => self.pick("a b c").to_owned(),
            8 | 9 => format!(
                "{}({},{})",
                self.pick("$sum $difference"),
                self.term(depth - 1),
                self.term(depth - 1)
            ),
            10 | 11 if is_nonlinear => {
                format!("$product({},{})", self.term(depth - 1), self.term(0))
            }
            10 | 11 => format!("$product({},{})", self.numeral(false), self.term(depth - 1)),
            12 | 13 if self.shape != Shape::Boxed => format!("f({})", self.term(depth - 1)),
            14 => {
                let divisor = if is_nonlinear { self.term(0) } else { self.numeral(false) };
                let operation = self.pick(
                    "$quotient_e $quotient_t $quotient_f $remainder_e $remainder_t $remainder_f",
                );
                let operation =
                    if self.sort != "$int" && self.random.bool() { "$quotient" } else { operation };
                format!("{operation}({},{divisor})", self.term(depth - 1))
            }
            _ => format!(
                "{}({})",
                self.pick("$uminus $abs $floor $ceiling $truncate $round"),
                self.term(depth - 1)
            ),
        }
    }
}
