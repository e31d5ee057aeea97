import { canMove, flatten, visibleNodes } from './book-tree';

const node = (name, ...children) => ({ name, children });
const tree = flatten([node('Bank', node('Rates', node('Swaps'), node('Bonds')), node('FX', node('Spot')))]);
const names = (nodes) => nodes.map(({ name }) => name);

test('a closed node hides all beneath it, and a search shows the way to each match', () => {
  expect(names(visibleNodes(tree, ({ name }) => name !== 'Rates'))).toEqual(['Bank', 'Rates', 'FX', 'Spot']);
  expect(names(visibleNodes(tree, ({ name }) => name !== 'Bank'))).toEqual(['Bank']);
  expect(names(visibleNodes(tree, () => false, 'BOND'))).toEqual(['Bank', 'Rates', 'Bonds']);
});

test('a node is offered no parent that would make a cycle or change nothing', () => {
  expect([...tree.keys()].filter((parent) => canMove(tree, tree.get('Rates'), parent))).toEqual([
    'FX',
    'Spot',
  ]);
});
