module.exports = [require("no-such-plugin")];
