say "ok";
