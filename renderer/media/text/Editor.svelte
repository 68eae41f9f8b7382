<script lang="ts">
  import type { MediaEditorProps } from '../editors.ts';

  const { item }: MediaEditorProps = $props();
</script>

<p>{item.key}</p>
