packages: [core, completion, languages, editor, cli, demo, test]
onlyBuiltDependencies: [esbuild]
