// What each signal adds to the score of an edit: one linear model for all languages.
// The numbers are written by languages/tools/fit.ts.

export const WEIGHTS = {
  // The slip that the edit takes back.
  lostMark: 1.83,
  lostKeyword: 1.88,
  lostOpener: 2.2,
  lostCloser: 2.78,
  closerAtLineEnd: 2.53,
  openerInRow: -1.52,
  closerInRow: -1.56,
  lostValue: -0.02,
  strayLiteral: 1.28,
  strayOpener: 0.4,
  loneOpener: -3,
  strayCloser: 2.5,
  strayAtLineEnd: 0.65,
  strayValue: -0.72,
  strayJunk: 0,
  doubled: 0,
  wrongLiteral: 0.53,
  wrongKeyword: 1.56,
  wrongBracket: 3,
  similarMark: 1.63,
  valueForLiteral: -0.33,
  misspelt: 15.97,
  literalForValue: 0.48,
  wrongValue: -2,
  malformed: 8,
  closedEarly: -1,
  wrongIndentation: 0.01,
  strayLineBreak: 5.71,
  columnsMoved: -0.6,
  dragsNextLine: -2,
  joinedBlock: -4,
  bodyBeforeCode: -6,
  bodyForComment: 4,
  lostLineBreak: 1,
  // A name or value is lost, or made up. These weigh the harm, not the odds.
  loss: -6,
  invention: -2.5,
  // The log frequency of the token that goes.
  strayToken: 0.86,
  // How the log probability of the tokens changes, by the language's statistics and by those of the text.
  usualRuns: 0.34,
  localRuns: 0.18,
  // The same for the neighbours of each name, and how many more phrases with names occur elsewhere in the text.
  namesCompany: 0.3,
  namesPhrase: 0.89,
  // The log probability of the new gaps, and the negative one of the old.
  gapsOfInsertion: 0.76,
  gapsOfReplacement: 0.3,
  gapOfDeletion: 0.95,
  oddGaps: 0.84,
  // How many pairs of brackets come to agree with the indentation.
  clashesMended: 2.53,
  // Where an insertion at a line break goes.
  ownLine: 1.95,
  startsLine: 1.27,
  fillsBlankLine: 2.65,
  fillsLineEnd: 2.84,
  // The log of the number of tokens up to the next error.
  distance: -0.06,
};

export type Signal = keyof typeof WEIGHTS;
export type Signals = { [Name in Signal]?: number };
