<script lang="ts">
  import Flame from '@lucide/svelte/icons/flame';
  import Images from '@lucide/svelte/icons/images';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import CommandButton from '../../ui/CommandButton.svelte';
</script>

<CommandButton id="model.run" icon={Sparkles} size={15} />
<CommandButton id="model.explain" icon={Flame} size={15} />
<CommandButton id="model.similar" icon={Images} size={15} />
