<template>
  <button @click="pay">Pay</button>
</template>

<script setup lang="ts">
import { getLogger, scope } from "logtree";

interface Account {
  password: string;
}

const log = getLogger(import.meta);

const pay = (): Promise<void> =>
  scope("checkout", { level: "debug" }, async () => {
    const account: Account = { password: crypto.randomUUID() };
    await new Promise((done) => setTimeout(done));
    log.debug("paid", account);
  });
</script>
