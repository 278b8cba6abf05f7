<script setup lang="ts">
import { getLogger } from "./logging";

const echo = async <T,>(value: T): Promise<T> => value;

async function add(): Promise<void> {
  getLogger(import.meta).info(await echo<string>("from Vue"));
}
defineExpose({ add });
</script>

<template>
  <button @click="add">Add</button>
</template>
