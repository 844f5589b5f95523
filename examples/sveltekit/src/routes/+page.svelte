<script lang="ts">
  import { page } from '$app/state';
  import { tryParse } from 'guardsmith';
  import ProfileCard, { type Profile } from '../lib/ProfileCard.svelte';

  const result = $derived(tryParse<Profile>(page.url.searchParams));
</script>

<form>
  <label>Name <input name="name" /></label>
  <label>Theme <input name="theme" /></label>
  <button>Show</button>
</form>

{#if result.ok}
  <ProfileCard profile={result.value} />
{:else}
  <output>Not a profile</output>
{/if}
