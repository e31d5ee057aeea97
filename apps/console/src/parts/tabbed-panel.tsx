import { Tabs } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Panel } from './screen';

/** Only the open tab is drawn, so the others read nothing. A tab with no content is left out. */
export function TabbedPanel({ tabs }: { tabs: Readonly<Record<string, ReactNode>> }): ReactNode {
  const names = Object.keys(tabs).filter((name) => Boolean(tabs[name]));
  const [chosen, setChosen] = useState<string | null>(null);
  const open = names.find((name) => name === chosen) ?? names[0] ?? '';
  return (
    <Panel>
      <Tabs value={open} onChange={setChosen}>
        <Tabs.List>
          {names.map((name) => (
            <Tabs.Tab key={name} value={name}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {names.map((name) => (
          <Tabs.Panel key={name} value={name}>
            {name === open && tabs[name]}
          </Tabs.Panel>
        ))}
      </Tabs>
    </Panel>
  );
}
