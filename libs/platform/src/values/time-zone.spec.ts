import { timeZone } from '../settings/setting-types.js';
import { isTimeZone } from './time-zone.js';

test.each([
  ['Europe/Paris', true],
  ['UTC', true],
  ['Europe/Atlantis', false],
  ['', false],
])('"%s" is a time zone, also as a setting: %s', (name, isOne) => {
  expect([isTimeZone(name), timeZone().safeParse(name).success]).toEqual([isOne, isOne]);
});
