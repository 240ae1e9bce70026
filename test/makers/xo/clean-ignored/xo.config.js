export default [{ ignores: ["a.js"] }];
