// The parts of the core that the site loads on demand. They are listed in scripts/on-demand-plugin.js, which fills this
// file, so that importing it supplies them all. Every other build has the whole core from the start.
export {};
