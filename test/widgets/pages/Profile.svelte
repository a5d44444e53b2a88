<script>
  import { CHOICES, initial, ZONES } from './profile.js';

  const data = $state(initial());
  export const snapshot = () => $state.snapshot(data);

  let country = data.country;
  $effect(() => {
    if (data.country !== country) data.zone = '';
    country = data.country;
  });
</script>

<form>
  <input name="name" bind:value={data.name} />
  <textarea name="bio" bind:value={data.bio}></textarea>
  <select name="tags" multiple bind:value={data.tags}>
    {#each CHOICES as tag}<option>{tag}</option>{/each}
  </select>
  {#each CHOICES as day}<input type="checkbox" name="days" value={day} bind:group={data.days} />{/each}
  {#each CHOICES as size}<input type="radio" name="size" value={size} bind:group={data.size} />{/each}
  <select name="zone" bind:value={data.zone}>
    {#each ZONES[data.country] as zone}<option value={zone}>{zone}</option>{/each}
  </select>
  <select name="country" bind:value={data.country}><option>DE</option><option>FR</option></select>
  {#if data.firm}<input name="vat" bind:value={data.vat} />{/if}
  <input type="checkbox" name="firm" bind:checked={data.firm} />
</form>
