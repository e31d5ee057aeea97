import { Configuration } from 'countersign/platform';
import { RISK } from '../bank.fixture.js';
import { StartBuilding } from '../builder/start-building.js';
import { CaptionsService } from '../captions/captions.service.js';
import { Formatters } from '../captions/formatters.js';
import { cubeLibrary } from '../cube.library.js';
import { PostProcessors } from '../measures/post-processors.js';
import { MemberComparators } from '../members/member-comparators.js';
import { MemberOrderService } from '../members/member-order.service.js';
import { ExtensionCheckService } from '../metadata/extension-check.service.js';
import { Catalogue } from './catalogue.js';
import { resolveLevel } from './resolve-names.js';

const read = (...sources) => Configuration.read(sources, cubeLibrary.settings);
const bankWith = (changes: object) => read({ servers: { Risk: RISK } }, { servers: { Risk: changes } });
const exposure = (changes: object) => ({ cubes: { Exposure: changes } });
const level = (more: object) => exposure({ dimensions: { X: [{ name: 'X', ...more }] } });
const measure = (written: object) => exposure({ measures: { X: written } });
const cubeWith = (changes: object) => Catalogue.of(bankWith(changes)).cube('Risk', 'Exposure');

describe('the fluent builder', () => {
  it('gives the model that YAML gives', () => {
    const tree = StartBuilding.store()
      .withName('Tree')
      .withField('Child')
      .withField('Parent')
      .withParentChild({ child: 'Child', parent: 'Parent', depth: 2 });
    const trades = StartBuilding.store()
      .withName('Trades')
      .withField('Id')
      .withField('Ccy')
      .withField('year', 'integer')
      .withField('Day', 'date')
      .withField('MV', 'decimal(20,2)')
      .withKey('Id')
      .withAsOfField('Date')
      .withReference('Tree', { Id: 'Child' });
    const cube = StartBuilding.cube()
      .withName('Cube')
      .withStore('Trades')
      .withDimensions((builder) =>
        builder
          .withDimension('Time')
          .withType('TIME')
          .withHierarchyOfSameName()
          .slicing()
          .withLevel('year')
          .withFirstObjects(2026)
          .withLevel('day', 'Day')
          .withFormatter('DATE[MM-DD-YY]')
          .withHierarchy('Day')
          .withLevelOfSameName()
          .withType('REGULAR')
          .withSingleLevelDimension('Currency', 'Ccy')
          .slicing()
          .withComparator('ReverseOrder')
          .withMemberProperty('Parent')
          .withMemberProperty('Root', 'Level 1')
          .withSingleLevelDimensions('Id', 'Child'),
      )
      .withMeasure('MV', { sum: 'MV', formatter: 'NUMBER[0.0]' });
    const built = StartBuilding.server()
      .withName('S')
      .withStore(tree)
      .withStore(trades)
      .withCube(cube)
      .withRestriction('ROLE_EURO', 'Currency=EUR')
      .build();

    const stores = {
      Tree: {
        fields: { Child: 'string', Parent: 'string' },
        'parent-child': { child: 'Child', parent: 'Parent', depth: '2' },
      },
      Trades: {
        key: 'Id',
        'as-of-field': 'Date',
        fields: { Id: 'string', Ccy: 'string', year: 'integer', Day: 'date', MV: 'decimal(20,2)' },
        references: { Tree: { Id: 'Child' } },
      },
    };
    const time = [
      { name: 'year', type: 'TIME', 'first-objects': ['2026'] },
      { name: 'day', field: 'Day', type: 'TIME', formatter: 'DATE[MM-DD-YY]' },
    ];
    const properties = { Parent: 'Parent', Root: 'Level 1' };
    const currency = { name: 'Currency', field: 'Ccy', comparator: 'ReverseOrder', properties };
    const dimensions = {
      Time: { Time: { slicing: 'true', levels: time }, Day: ['Day'] },
      Currency: { Currency: { slicing: 'true', levels: [currency] } },
      Id: 'Id',
      Child: 'Child',
    };
    const cubes = {
      Cube: { store: 'Trades', dimensions, measures: { MV: { sum: 'MV', formatter: 'NUMBER[0.0]' } } },
    };
    const written = { servers: { S: { stores, cubes, restrictions: { ROLE_EURO: 'Currency=EUR' } } } };
    expect(Catalogue.of(read(built)).servers).toEqual(Catalogue.of(read(written)).servers);
  });

  it('adds to a cube of the configuration', () => {
    const cube = StartBuilding.cube().withName('Exposure').withMeasure('Half', { formula: '[MV] / 2' });
    const more = StartBuilding.server().withName('Risk').withCube(cube).build();
    const { measures } = Catalogue.of(read({ servers: { Risk: RISK } }, more)).cube('Risk', 'Exposure');
    expect([...measures.keys()]).toEqual(expect.arrayContaining(['MV', 'Half']));
  });

  it('refuses a name that is given twice', () => {
    const cube = StartBuilding.cube().withName('Cube').withMeasure('MV', { sum: 'MV' });
    expect(() => cube.withMeasure('MV', { max: 'MV' })).toThrow('The measure "MV" is defined twice.');
  });
});

describe('a wrong model', () => {
  const start = (changes: object): void => {
    const captions = new CaptionsService(new Formatters());
    const catalogue = Catalogue.of(bankWith(changes));
    new ExtensionCheckService(
      catalogue,
      captions,
      new MemberComparators(),
      new PostProcessors(),
    ).onApplicationBootstrap();
  };

  it.each([
    [exposure({ store: 'Trade' }), 'Exposure.store: There is no store "Trade". Did you mean "Trades"?'],
    [level({ field: 'Dsk' }), 'Did you mean "Desk"?'],
    [level({ field: 'Tenor', 'first-objects': ['long'] }), 'not of the type integer'],
    [
      level({ field: 'Desk', comparator: 'ReverseOrdr' }),
      'X.X.X: There is no comparator "ReverseOrdr". Did you',
    ],
    [level({ field: 'Desk', formatter: 'DATE[yyyy]' }), 'formats dates'],
    [level({ field: 'Maturity', formatter: 'DATES[yyyy]' }), 'Did you mean "DATE"?'],
    [level({ field: 'Maturity', formatter: 'DATE[qq]' }), 'unknown letter q'],
    [measure({ sum: 'MV', formatter: 'NUMBER' }), 'needs a pattern'],
    [measure({ 'post-processor': 'NONE' }), 'measures.X: There is no post-processor "NONE"'],
    [measure({ sum: 'Desk' }), 'sum cannot read "Desk"'],
    [measure({ sum: 'MV', max: 'MV' }), 'exactly one of'],
    [measure({ formula: '[X] + 1' }), 'in a circle'],
    [measure({ 'value-at-risk': 'MV', confidence: '0.99' }), 'needs a vector'],
    [{ cubes: { Market: { measures: { VaR: { confidence: '99' } } } } }, 'between 0 and 1'],
    [{ stores: { Books: { fields: { Size: 'float' } } } }, '"float" is not a type'],
    [{ stores: { Books: { key: ['BookId', 'Desk'] } } }, 'must name the key of "Books"'],
    [{ stores: { Books: { references: { Rates: { Desk: 'Currency' } } } } }, 'needs an as-of-field'],
    [{ restrictions: { ROLE_X: 'Dsk=FICC' } }, 'Did you mean "Desk"?'],
  ])('%j stops the start', (changes, fault) => expect(() => start(changes)).toThrow(fault));

  it("is found by the check, except where a customer's module may supply what is missing", () => {
    expect(cubeLibrary.check(bankWith(level({ field: 'Maturity', formatter: 'DATE[qq]' })))).toHaveLength(1);
    expect(cubeLibrary.check(bankWith(level({ field: 'Maturity', formatter: 'MINE[qq]' })))).toEqual([]);
  });
});

it('refuses an ambiguous level with the candidates', () => {
  const cube = cubeWith(exposure({ dimensions: { Other: ['Region'] } }));
  expect(() => resolveLevel(cube, 'Region')).toThrow('Region@Regions@Booking, Region@Other@Other');
  expect(resolveLevel(cube, 'Region@Other').dimension).toBe('Other');
});

describe('captions', () => {
  const formatters = new Formatters();
  formatters.register('SUFFIX', { create: (suffix) => (text) => text + suffix });
  const captions = new CaptionsService(formatters);

  it.each([
    [{ field: 'Tenor' }, '-1234567', '-1,234,567'],
    [{ field: 'MV' }, '1234.56789', '1,234.56789'],
    [{ field: 'Tenor', type: 'TIME' }, '1997', '1997'],
    [{ field: 'Maturity' }, '2026-03-16', '2026-03-16'],
    [{ field: 'Maturity', formatter: 'DATE[MM-DD-YY]' }, '2026-03-16', '03-16-26'],
    [{ field: 'Tenor', formatter: 'INT[000]' }, '7', '007'],
    [{ field: 'Desk', formatter: 'SUFFIX[ [desk]]' }, 'FICC', 'FICC [desk]'],
    [{ field: 'Desk', formatter: 'SUFFIX[!]' }, 'N/A', 'N/A'],
  ])('of the level %j', (written, member, caption) => {
    expect(captions.ofMembers(resolveLevel(cubeWith(level(written)), 'X'))(member)).toBe(caption);
  });

  it.each([
    [{ sum: 'MV' }, '#,##0.00', '12,345,678,901,234,567.00'],
    [{ sum: 'Tenor' }, '#,##0', '12,345,678,901,234,567'],
    [{ sum: 'Tenor', times: 'Rate' }, '#,##0.00', '12,345,678,901,234,567.00'],
    [{ sum: 'MV', formatter: 'DOUBLE[0%]' }, '0%', '1234567890123456700%'],
    [{ sum: 'MV', formatter: 'SUFFIX[ EUR]' }, '#,##0.00', '12345678901234567 EUR'],
  ])('of the measure %j', (written, pattern, formatted) => {
    const found = cubeWith(measure(written)).measures.get('X');
    expect([captions.formatString(found), captions.ofValues(found)('12345678901234567')]).toEqual([
      pattern,
      formatted,
    ]);
  });
});

it.each([
  [{ field: 'Desk' }, ['Book 2', 'book 10', 'Écart', 'Equity', 'N/A']],
  [{ field: 'MV' }, ['-10', '-2', '0.5', '99999999999999.0001', '99999999999999.0002', 'N/A']],
  [
    { field: 'Desk', 'first-objects': ['N/A', 'Z', 'Absent'], comparator: 'ReverseOrder' },
    ['N/A', 'Z', 'B', 'A'],
  ],
])('orders the members of %j', async (written, members) => {
  const order = new MemberOrderService(new MemberComparators());
  expect(await order.sort(resolveLevel(cubeWith(level(written)), 'X'), members.toReversed())).toEqual(
    members,
  );
});
