const { options } = require('./.dependency-cruiser.cjs');

// A rule about folders sees every file that is cruised, so it needs a run of its own that leaves the tests out.
module.exports = {
  forbidden: [
    {
      name: 'no-cycles-between-folders',
      severity: 'error',
      scope: 'folder',
      from: {},
      to: { circular: true },
    },
  ],
  options: { ...options, exclude: { path: ['^dist/', 'node_modules', '\\.(spec|fixture)\\.ts$'] } },
};
