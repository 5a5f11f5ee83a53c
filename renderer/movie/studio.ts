import { WebGLRenderer } from 'three';
import type { Scene } from '../scene/scene';
import { type Annotations, annotate } from '../viewport/annotations';
import type { Palette } from '../viewport/palette';
import { type Outlook, project, type Size } from '../viewport/projection';
import { Stage } from '../viewport/stage';

/** Draws scenes at any size, away from the screen, on one canvas that holds the finished picture. */
export class Studio {
  readonly pen: OffscreenCanvasRenderingContext2D;
  private readonly renderer: WebGLRenderer;
  private readonly stage = new Stage();

  constructor(
    private readonly size: Size,
    private readonly palette: Palette,
  ) {
    const pen = new OffscreenCanvas(size.width, size.height).getContext('2d', {
      alpha: false,
      willReadFrequently: true,
    });
    if (!pen) throw new Error('There is not enough memory for a picture of this size. Choose a smaller one.');
    this.pen = pen;
    this.renderer = new WebGLRenderer({ canvas: new OffscreenCanvas(size.width, size.height), antialias: true });
    this.renderer.localClippingEnabled = true;
    this.renderer.setClearColor(palette.background);
  }

  draw(scene: Scene, outlook: Outlook, annotations: Annotations): void {
    const view = project(scene.grid, outlook, this.size);
    this.stage.show(scene, this.palette);
    this.stage.aim(view);
    this.renderer.render(this.stage.root, this.stage.camera);
    if (this.renderer.getContext().isContextLost())
      throw new Error('The graphics device gave up. Choose a smaller size.');
    this.pen.drawImage(this.renderer.domElement, 0, 0);
    annotate(this.pen, scene, view, this.palette, annotations);
  }

  dispose(): void {
    this.stage.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
