<script lang="ts">
import type { Theme } from './theme';

export interface Profile {
  /** @minLength 1 */
  name: string;
  theme: Theme;
}
</script>

<script setup lang="ts">
defineProps<{ profile: Profile }>();
</script>

<template>
  <output :class="profile.theme">The profile of {{ profile.name }}</output>
</template>
