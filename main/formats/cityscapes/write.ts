import type { WriteContext, Writer } from '../format.ts';
import { THOUSANDS } from '../common/masks/id-schemes.ts';
import { idPictureWriter } from '../common/masks/write-pictures.ts';

export function write(context: WriteContext): Writer {
  const writePictures = idPictureWriter(context, THOUSANDS);
  const images = context.variant === 'cvat' ? 'imgsFine/leftImg8bit' : 'leftImg8bit';
  return {
    add(item) {
      const stem = `gtFine/${item.subset}/${item.name}_gtFine`;
      writePictures(item, {
        objects: `${stem}_instanceIds.png`,
        classes: `${stem}_labelIds.png`,
        colors: `${stem}_color.png`,
      });
      context.sink.copyMedia(item, `${images}/${item.subset}/${item.name}_leftImg8bit${item.extension}`);
    },
  };
}
