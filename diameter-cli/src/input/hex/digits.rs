//! Reads the digits of a line of plain hex, which may come in several pieces.

pub(super) const ODD: &str = "an odd number of hex digits ends here";

pub(super) struct Fault {
    pub(super) column: u64,
    pub(super) text: String,
}

impl Fault {
    pub(super) fn not_hex(column: u64, c: char) -> Self {
        let text = match c {
            char::REPLACEMENT_CHARACTER => "this is neither a hex digit nor valid text".to_owned(),
            '"' | '\'' | '\\' => format!("`{c}` is not a hex digit"),
            _ => format!("`{}` is not a hex digit", c.escape_debug()),
        };
        Self { column, text }
    }
}

#[derive(Default)]
pub(super) struct Digits {
    /// The value of each digit that was not yet taken.
    values: Vec<u8>,
    column: u64,
    /// The column of the last digit.
    end: u64,
    /// Digits in the word being read, and whether `0x` or `\x` began it.
    word: usize,
    prefixed: bool,
    /// Where a word ended inside a byte, as only the last of a wrapped line may.
    odd_word: Option<u64>,
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Digits,
    Backslash,
    Slash,
    Comment,
    /// The rest of a faulty word.
    Skipping,
}

impl Digits {
    /// Reads up to the first fault. Calling it again goes on after the faulty word.
    pub(super) fn scan(&mut self, chars: &mut impl Iterator<Item = char>) -> Result<(), Fault> {
        for c in chars {
            self.column += 1;
            if let Err(fault) = self.step(c) {
                self.values
                    .truncate(self.values.len().saturating_sub(self.word));
                (self.word, self.prefixed, self.odd_word) = (0, false, None);
                self.state = if is_separator(c) {
                    State::Digits
                } else {
                    State::Skipping
                };
                return Err(fault);
            }
        }
        Ok(())
    }

    pub(super) fn end_line(&mut self) -> Result<(), Fault> {
        let result = match self.state {
            State::Slash => Err(Fault::not_hex(self.column, '/')),
            _ => self.end_word(),
        };
        *self = Self {
            values: std::mem::take(&mut self.values),
            end: self.end,
            ..Self::default()
        };
        result
    }

    /// The digits so far, and the column of the last. A word that may yet be a prefix stays.
    pub(super) fn take(&mut self) -> (Vec<u8>, u64) {
        let kept = self
            .values
            .split_off(self.values.len().saturating_sub(self.word % 2));
        (std::mem::replace(&mut self.values, kept), self.end)
    }

    fn step(&mut self, c: char) -> Result<(), Fault> {
        match (self.state, c) {
            (State::Comment, _) => {}
            (State::Skipping, _) if !is_separator(c) => {}
            (State::Skipping, _) => self.state = State::Digits,
            (State::Backslash, 'x' | 'X') => (self.state, self.prefixed) = (State::Digits, true),
            (State::Backslash, _) => return Err(Fault::not_hex(self.column - 1, '\\')),
            (State::Slash, '/') => self.state = State::Comment,
            (State::Slash, _) => return Err(Fault::not_hex(self.column - 1, '/')),
            (State::Digits, 'x' | 'X') if self.word % 2 == 1 && self.values.last() == Some(&0) => {
                self.values.pop();
                self.word -= 1;
                self.end_word()?;
                self.prefixed = true;
            }
            (State::Digits, _) => match c.to_digit(16) {
                Some(value) => {
                    if let Some(column) = self.odd_word {
                        return Err(Fault {
                            column,
                            text: ODD.to_owned(),
                        });
                    }
                    self.values.push(value as u8);
                    self.word += 1;
                    self.end = self.column;
                }
                None => {
                    self.state = match c {
                        '\\' => State::Backslash,
                        '/' => State::Slash,
                        '#' => State::Comment,
                        _ if is_separator(c) => State::Digits,
                        _ => return Err(Fault::not_hex(self.column, c)),
                    };
                    self.end_word()?;
                }
            },
        }
        Ok(())
    }

    fn end_word(&mut self) -> Result<(), Fault> {
        match (self.word, std::mem::take(&mut self.prefixed)) {
            (0, false) => return Ok(()),
            (0, true) => {
                return Err(Fault {
                    column: self.column,
                    text: "hex digits must follow the `x`".to_owned(),
                });
            }
            (1, true) => self.values.insert(self.values.len() - 1, 0),
            (digits, _) if digits % 2 == 1 => self.odd_word = Some(self.end),
            _ => {}
        }
        self.word = 0;
        Ok(())
    }
}

/// Also what surrounds bytes in source code, and what editors and web pages leave unseen.
fn is_separator(c: char) -> bool {
    c.is_whitespace() || ":,;-_\"'`[]{}()<>\u{feff}\u{200b}\u{1a}".contains(c)
}
