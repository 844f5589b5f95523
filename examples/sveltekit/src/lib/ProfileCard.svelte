<script module lang="ts">
  import type { Theme } from './theme';

  export interface Profile {
    /** @minLength 1 */
    name: string;
    theme: Theme;
  }
</script>

<script lang="ts">
  let { profile }: { profile: Profile } = $props();
</script>

<output class={profile.theme}>The profile of {profile.name}</output>
