const logtree = require("logtree/webpack");

module.exports = {
  cacheComponents: true,
  productionBrowserSourceMaps: true,
  turbopack: {
    rules: {
      "*.{js,jsx,mjs,ts,tsx}": { condition: { not: "foreign" }, loaders: ["logtree/loader"] },
    },
  },
  webpack(config) {
    config.plugins.push(logtree());
    return config;
  },
};
