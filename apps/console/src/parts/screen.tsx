import { Group, Paper, Stack, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { Fragment, type ReactNode } from 'react';
import { NavLink } from 'react-router';
import classes from './parts.module.css';

interface ScreenProps {
  readonly title: string;
  /** The views of this screen, each with its whole path, such as `/status/incidents`. */
  readonly tabs?: readonly { readonly to: string; readonly label: string }[];
  /** Stands beside the title. */
  readonly badge?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Screen({ title, tabs, badge, actions, children }: ScreenProps): ReactNode {
  useDocumentTitle(`${title} · Countersign`);
  return (
    <Stack gap="sm">
      <Group gap="lg" mih={32}>
        <Title order={1}>{title}</Title>
        {badge}
        {tabs && (
          <nav className={classes.tabs} aria-label={title}>
            {tabs.map(({ to, label }) => (
              <NavLink key={to} to={to} end>
                {label}
              </NavLink>
            ))}
          </nav>
        )}
        <Group gap="xs" ml="auto">
          {actions}
        </Group>
      </Group>
      {children}
    </Stack>
  );
}

/** A card. Its content reaches its edges, as a table should, unless it is `padded`. */
export function Panel(props: {
  title?: string;
  aside?: ReactNode;
  padded?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <Paper component="section" aria-label={props.title} withBorder className={classes.panel}>
      {props.title && (
        <div className={classes.panelHead}>
          <Title order={2}>{props.title}</Title>
          {props.aside}
        </div>
      )}
      {props.padded ? (
        <Stack p="sm" gap="sm">
          {props.children}
        </Stack>
      ) : (
        props.children
      )}
    </Paper>
  );
}

/** Names beside their values. An entry with no value is left out. */
export function Details({ entries }: { entries: Readonly<Record<string, ReactNode>> }): ReactNode {
  const given = Object.entries(entries).filter(([, value]) => Boolean(value) || value === 0);
  return (
    <dl className={classes.details}>
      {given.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
