// What each signal adds to the score of an edit: one linear model for all languages.
// The numbers are written by languages/tools/fit.ts.

export const WEIGHTS = {
  // The slip that the edit takes back.
  lostMark: 1.77,
  lostKeyword: 1.77,
  lostOpener: 1.76,
  lostCloser: 2.29,
  closerAtLineEnd: 3.11,
  openerInRow: -0.2,
  closerInRow: -1.89,
  lostValue: -0.18,
  strayLiteral: 0.97,
  strayOpener: 0.09,
  strayCloser: 1.25,
  strayAtLineEnd: 1,
  strayValue: -0.79,
  strayJunk: 0,
  doubled: 0.34,
  wrongLiteral: 0.46,
  wrongKeyword: 1.33,
  wrongBracket: 3,
  similarMark: 1.82,
  valueForLiteral: -0.3,
  misspelt: 15.53,
  literalForValue: 0.23,
  wrongValue: -2,
  malformed: 8,
  wrongIndentation: -0.09,
  strayLineBreak: 3.05,
  lostLineBreak: -2,
  // A name or value of the author's is lost. This weighs the harm, not the odds.
  loss: -6,
  // The log frequency of the token that goes.
  strayToken: 0.95,
  // How the log probability of the tokens changes, by the language's statistics and by those of the text.
  usualRuns: 0.29,
  localRuns: 0.19,
  // The same for the neighbours of each name, and how many more phrases with names occur elsewhere in the text.
  namesCompany: 0.35,
  namesPhrase: 0.71,
  // The log probability of the new gaps, and the negative one of the old.
  gapsOfInsertion: 0.77,
  gapsOfReplacement: 0.39,
  gapOfDeletion: 1.05,
  oddGaps: 0.85,
  // Where an insertion at a line break goes.
  ownLine: 1.73,
  startsLine: 1.47,
  fillsBlankLine: 3.86,
  fillsLineEnd: 3.81,
  // The log of the number of tokens up to the next error.
  distance: -0.12,
};

export type Signal = keyof typeof WEIGHTS;
export type Signals = { [Name in Signal]?: number };
