<script setup lang="ts">
import { isA } from 'guardsmith';
import { computed, ref } from 'vue';
import ProfileCard, { type Profile } from './ProfileCard.vue';

const text = ref('{ "name": "Ada", "theme": "dark" }');

const profile = computed(() => {
  try {
    const value: unknown = JSON.parse(text.value);
    return isA<Profile>(value) ? value : undefined;
  } catch {
    return undefined;
  }
});
</script>

<template>
  <textarea v-model="text" aria-label="JSON" rows="4" cols="60"></textarea>
  <ProfileCard v-if="profile" :profile="profile" />
  <output v-else>Not a profile</output>
</template>

<style scoped>
textarea {
  display: block;
}
</style>
