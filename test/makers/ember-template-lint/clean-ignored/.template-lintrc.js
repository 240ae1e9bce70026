module.exports = { ignore: ["a.hbs"], rules: { "no-debugger": true } };
