import { hierarchiesOf, levelsOf } from './cube-levels.js';

const dimension = (name, levels, slicing = false) => ({
  name,
  hierarchies: [{ name: `${name}s`, slicing, levels: levels.map((level) => ({ name: level })) }],
});

test('a name that two hierarchies share is given in full, and the date is left out', () => {
  const cube = {
    dimensions: [
      dimension('Issuer', ['Country', 'Issuer']),
      dimension('Client', ['Country']),
      dimension('Date', ['AsOfDate'], true),
      dimension('Sign-off', ['Source']),
    ],
  };
  expect(hierarchiesOf(cube)).toEqual([['Country@Issuers@Issuer', 'Issuer'], ['Country@Clients@Client']]);
  expect(levelsOf(cube)).toEqual([...hierarchiesOf(cube).flat(), 'Source']);
});
