const logtree = require("logtree/webpack");

module.exports = {
  entry: "./src/main.jsx",
  module: {
    rules: [
      {
        test: /\.jsx$/,
        loader: "babel-loader",
        options: { presets: [["@babel/preset-react", { runtime: "automatic" }]] },
      },
    ],
  },
  plugins: [logtree()],
};
