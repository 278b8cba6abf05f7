<script lang="ts">
  import { getLogger } from "./logging";

  let count: number = $state(0);

  export async function pay(): Promise<void> {
    count += await Promise.resolve<number>(1);
    getLogger(import.meta).info("from Svelte", count);
  }
</script>

<button onclick={pay}>{count}</button>
