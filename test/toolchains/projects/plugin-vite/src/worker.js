(async () => postMessage(await "from a classic worker"))();
