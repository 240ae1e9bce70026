println "ok"
