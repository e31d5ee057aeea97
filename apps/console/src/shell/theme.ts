import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const SMALL_CONTROLS = [
  'Autocomplete',
  'Button',
  'Checkbox',
  'FileInput',
  'MultiSelect',
  'NativeSelect',
  'Radio',
  'SegmentedControl',
  'Select',
  'Switch',
  'TagsInput',
  'Textarea',
  'TextInput',
];
const closeButtonProps = { 'aria-label': 'Close' };
const transitionProps = { duration: 100 };

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: '0.78125rem', sm: '0.8125rem', md: '0.8125rem', lg: '0.9375rem', xl: '1.125rem' },
  headings: {
    fontWeight: '620',
    sizes: { h1: { fontSize: '1.1875rem' }, h2: { fontSize: '0.875rem' }, h3: { fontSize: '0.8125rem' } },
  },
  defaultRadius: 'sm',
  respectReducedMotion: true,
  primaryColor: 'ink',
  primaryShade: { light: 7, dark: 6 },
  colors: {
    ink: [
      '#eef2fc',
      '#dbe3f7',
      '#bccbf1',
      '#a3b8ee',
      '#8aa6ec',
      '#5f82dd',
      '#3e66cf',
      '#2f55b8',
      '#27479b',
      '#1f397c',
    ],
    dark: [
      '#dfe3ea',
      '#bcc3ce',
      '#9ba4b3',
      '#77808f',
      '#363d49',
      '#2a303a',
      '#21262e',
      '#191d24',
      '#12151a',
      '#0d0f13',
    ],
  },
  components: {
    ...Object.fromEntries(SMALL_CONTROLS.map((name) => [name, { defaultProps: { size: 'xs' } }])),
    Modal: {
      defaultProps: {
        closeButtonProps,
        transitionProps,
        closeOnClickOutside: false,
        overlayProps: { backgroundOpacity: 0.4 },
      },
    },
    Drawer: {
      defaultProps: {
        closeButtonProps,
        transitionProps,
        position: 'right',
        size: 760,
        overlayProps: { backgroundOpacity: 0.25 },
      },
    },
    Notification: { defaultProps: { closeButtonProps, withBorder: true } },
  },
});

/** Mantine's own greys and reds are too faint for small text. */
export const colourVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b212c',
    '--mantine-color-dimmed': '#596273',
    '--mantine-color-placeholder': '#6b7484',
    '--mantine-color-error': '#b3261e',
    '--mantine-color-anchor': '#2f55b8',
  },
  dark: { '--mantine-color-placeholder': '#939cab', '--mantine-color-error': '#ff9c94' },
});
