// What each signal adds to the score of an edit: one linear model for all languages.
// The numbers are written by languages/tools/fit.ts.

export const WEIGHTS = {
  // The slip that the edit takes back.
  lostMark: 1.53,
  lostKeyword: 1.6,
  lostOpener: 2.07,
  lostCloser: 2.62,
  closerAtLineEnd: 3.67,
  openerInRow: -1.99,
  closerInRow: -1.27,
  lostValue: -0.15,
  strayLiteral: 0.86,
  strayOpener: 0.18,
  strayCloser: 1.96,
  strayAtLineEnd: 1.2,
  strayValue: -1.17,
  strayJunk: 0,
  doubled: 0.54,
  wrongLiteral: 0.29,
  wrongKeyword: 1.21,
  wrongBracket: 3,
  similarMark: 1.85,
  valueForLiteral: -0.48,
  misspelt: 15.87,
  literalForValue: 0.46,
  wrongValue: -2,
  malformed: 8,
  closedEarly: -1,
  wrongIndentation: 0,
  strayLineBreak: 5.56,
  joinedBlock: -4,
  bodyBeforeCode: -6,
  lostLineBreak: -2,
  // A name or value is lost, or made up. These weigh the harm, not the odds.
  loss: -6,
  invention: -2.5,
  // The log frequency of the token that goes.
  strayToken: 0.95,
  // How the log probability of the tokens changes, by the language's statistics and by those of the text.
  usualRuns: 0.28,
  localRuns: 0.2,
  // The same for the neighbours of each name, and how many more phrases with names occur elsewhere in the text.
  namesCompany: 0.25,
  namesPhrase: 0.87,
  // The log probability of the new gaps, and the negative one of the old.
  gapsOfInsertion: 0.71,
  gapsOfReplacement: 0.24,
  gapOfDeletion: 1.04,
  oddGaps: 0.84,
  // Where an insertion at a line break goes.
  ownLine: 0.97,
  startsLine: 1.08,
  fillsBlankLine: 3.82,
  fillsLineEnd: 2.64,
  // The log of the number of tokens up to the next error.
  distance: 0.2,
};

export type Signal = keyof typeof WEIGHTS;
export type Signals = { [Name in Signal]?: number };
