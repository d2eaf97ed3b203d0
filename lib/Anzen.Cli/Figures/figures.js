// Draws each of `figures` as SVG and PNG, and logs the results as JSON.
(async () => {
  const pictures = [];
  for (const figure of figures) {
    try {
      if (figure.data.some(trace => /surface|3d$|gl$/.test(trace.type)) && !document.createElement("canvas").getContext("webgl"))
        throw new Error("this chart needs WebGL, which the browser does not offer.");
      const chart = { data: figure.data, layout: figure.layout, config: { plotGlPixelRatio: scale } };
      const size = { width: figure.layout?.width ?? width, height: figure.layout?.height ?? 450, imageDataOnly: true };
      const svg = await Plotly.toImage(chart, { ...size, format: "svg" });

      // A 3-D chart takes seconds to draw, so both bitmaps are made from the one SVG.
      const image = new Image();
      await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: "data:image/svg+xml," + encodeURIComponent(svg) }));
      const png = zoom => {
        const canvas = Object.assign(document.createElement("canvas"), { width: size.width * zoom, height: size.height * zoom });
        canvas.getContext("2d", { willReadFrequently: true }).drawImage(image, 0, 0, canvas.width, canvas.height);
        return canvas.toDataURL().split(",")[1];
      };
      pictures.push({ Svg: svg, Png: png(scale), Preview: png(scale / 2) });
    } catch (error) {
      pictures.push({ Error: String(error?.message ?? error) });
    }
  }
  // Several processes share the browser's log, and only short lines are sure to arrive whole.
  for (const part of encodeURIComponent(JSON.stringify(pictures)).match(/.{1,3000}/g)) console.log("anzen-part:" + part);
  console.log("anzen-finished");
})();
