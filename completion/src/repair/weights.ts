// What each signal adds to the score of an edit: one linear model for all languages.
// The numbers are written by languages/tools/fit.ts.

export const WEIGHTS = {
  // The slip that the edit takes back.
  lostMark: 1.84,
  lostKeyword: 1.86,
  lostOpener: 2.87,
  lostCloser: 2.21,
  lostValue: -0.12,
  strayLiteral: -0.09,
  strayBracket: 0.26,
  strayValue: -1.47,
  strayJunk: 0,
  doubled: 1.29,
  wrongLiteral: 0.13,
  wrongKeyword: 1,
  wrongBracket: 3,
  similarMark: 3.09,
  valueForLiteral: -1.11,
  misspelt: 14.9,
  literalForValue: -0.12,
  wrongValue: -2,
  malformed: 8,
  wrongIndentation: 1.55,
  strayLineBreak: 1.53,
  lostLineBreak: -2,
  // A name or value of the author's is lost. This weighs the harm, not the odds.
  loss: -6,
  // The log frequency of the token that goes.
  strayToken: 0.87,
  // How the log probability of the tokens changes, by the language's statistics and by those of the text.
  usualRuns: 0.33,
  localRuns: 0.16,
  // The same for the neighbours of each name, and how many more phrases with names occur elsewhere in the text.
  namesCompany: 0.37,
  namesPhrase: 0.66,
  // The log probability of the new gaps, and the negative one of the old.
  gapsOfInsertion: 0.82,
  gapsOfReplacement: 0.43,
  gapOfDeletion: 1.29,
  oddGaps: 0.75,
  // Where an insertion at a line break goes.
  ownLine: 2.67,
  startsLine: 0.64,
  fillsBlankLine: 1.52,
  fillsLineEnd: 6.16,
  // The log of the number of tokens up to the next error.
  distance: 0.1,
};

export type Signal = keyof typeof WEIGHTS;
export type Signals = { [Name in Signal]?: number };
