module.exports = [{ ignores: ["a.js"] }];
