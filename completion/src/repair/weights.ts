// What each signal adds to the score of an edit: one linear model for all languages.
// The numbers are written by languages/tools/fit.ts.

export const WEIGHTS = {
  // The slip that the edit takes back.
  lostMark: 0,
  lostKeyword: 0,
  lostOpener: 0,
  lostCloser: 0,
  lostValue: -3,
  strayLiteral: -2,
  strayBracket: -2,
  strayValue: -5,
  strayJunk: 0,
  doubled: 2,
  wrongLiteral: -3,
  wrongBracket: 3,
  similarMark: 3,
  valueForLiteral: -7,
  misspelt: 12,
  literalForValue: -4,
  wrongValue: -7,
  malformed: 8,
  wrongIndentation: 0,
  strayLineBreak: -2,
  lostLineBreak: -2,
  // The log frequency of the token that goes.
  strayToken: 0.5,
  // How the log probability of the tokens changes, by the language's statistics and by those of the text.
  usualRuns: 0.3,
  localRuns: 0.5,
  // The same for the neighbours of each name, and how many more phrases with names occur elsewhere in the text.
  namesCompany: 0.5,
  namesPhrase: 0.5,
  // The log probability of the new gaps, and the negative one of the old.
  gapsOfInsertion: 0.8,
  gapsOfReplacement: 0.5,
  gapOfDeletion: 0.5,
  oddGaps: 0.7,
  // Where an insertion at a line break goes.
  ownLine: 0,
  startsLine: 0,
  fillsBlankLine: 2,
  fillsLineEnd: 1,
  // The log of the number of tokens up to the next error.
  distance: -0.2,
};

export type Signal = keyof typeof WEIGHTS;
export type Signals = { [Name in Signal]?: number };
