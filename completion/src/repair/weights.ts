// What each signal adds to the score of an edit: one linear model for all languages.
// The numbers are written by languages/tools/fit.ts.

export const WEIGHTS = {
  // The slip that the edit takes back.
  lostMark: 1.74,
  lostKeyword: 1.76,
  lostOpener: 1.74,
  lostCloser: 2.29,
  closerAtLineEnd: 3.33,
  openerInRow: -0.28,
  closerInRow: -2.03,
  lostValue: -0.23,
  strayLiteral: 0.97,
  strayOpener: 0.06,
  strayCloser: 1.23,
  strayAtLineEnd: 1.06,
  strayValue: -0.82,
  strayJunk: 0,
  doubled: 0.59,
  wrongLiteral: 0.46,
  wrongKeyword: 1.33,
  wrongBracket: 3,
  similarMark: 1.87,
  valueForLiteral: -0.31,
  misspelt: 15.5,
  literalForValue: 0.24,
  wrongValue: -2,
  malformed: 8,
  closedEarly: -1,
  wrongIndentation: -0.09,
  strayLineBreak: 3.06,
  joinedBlock: -4,
  lostLineBreak: -2,
  // A name or value is lost, or made up. These weigh the harm, not the odds.
  loss: -6,
  invention: -2.5,
  // The log frequency of the token that goes.
  strayToken: 0.96,
  // How the log probability of the tokens changes, by the language's statistics and by those of the text.
  usualRuns: 0.3,
  localRuns: 0.18,
  // The same for the neighbours of each name, and how many more phrases with names occur elsewhere in the text.
  namesCompany: 0.36,
  namesPhrase: 0.76,
  // The log probability of the new gaps, and the negative one of the old.
  gapsOfInsertion: 0.78,
  gapsOfReplacement: 0.39,
  gapOfDeletion: 1.06,
  oddGaps: 0.87,
  // Where an insertion at a line break goes.
  ownLine: 1.28,
  startsLine: 1.49,
  fillsBlankLine: 4,
  fillsLineEnd: 4.05,
  // The log of the number of tokens up to the next error.
  distance: -0.1,
};

export type Signal = keyof typeof WEIGHTS;
export type Signals = { [Name in Signal]?: number };
