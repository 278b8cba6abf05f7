// AsyncLocalStorage would carry the scopes with or without the plugin.
delete process.getBuiltinModule;
