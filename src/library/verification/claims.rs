//! What the comments of a stored solution claim.

/// The SZS lines among some comments.
#[derive(Default)]
pub struct Claims {
    pub statuses: Vec<String>,
    /// Each as an SZS tuple.
    pub answers: Vec<String>,
    pub is_saturation: bool,
}

impl Claims {
    pub fn read(&mut self, comments: &str) {
        for line in comments.lines() {
            // An answer quotes the problem, so its text claims nothing else. It must match a proof.
            let Some((before, rest)) = line.split_once("SZS answers Tuple ") else {
                self.read_words(line);
                continue;
            };
            let (answer, after) = rest.rsplit_once(" for ").unwrap_or((rest, ""));
            self.answers.push(answer.trim().to_owned());
            [before, after].into_iter().for_each(|text| self.read_words(text));
        }
    }

    /// Harnesses differ in what they take for an SZS line, so any spacing and any place count.
    fn read_words(&mut self, text: &str) {
        let is_gap = |it: char| it.is_whitespace() || matches!(it, '%' | '#' | '*' | '/');
        let words: Vec<&str> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
        for start in 0..words.len() {
            match &words[start..] {
                [start, "status", status, ..] if start.ends_with("SZS") => {
                    self.statuses
                        .push(status.trim_matches(|it: char| it.is_ascii_punctuation()).to_owned());
                }
                ["SZS", "output", "start", "Saturation", ..] => self.is_saturation = true,
                ["SZS", "answers", "Tuple", tuple, "for", _]
                | ["SZS", "answers", "Tuple", tuple] => {
                    self.answers.push((*tuple).to_owned());
                }
                // No proof gives an answer in another form.
                ["SZS", "answers", _, ..] => self.answers.push(text.trim().to_owned()),
                _ => {}
            }
        }
    }
}
