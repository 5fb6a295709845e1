/**
 * 256 colours through these stops, as the pixels of a canvas hold them.
 * @param {number[]} stops
 */
function rampOf(stops) {
    const bytes = new Uint8Array(1024).fill(255);
    for (let i = 0; i < 256; ++i) {
        const place = i * (stops.length - 1) / 255;
        const below = Math.min(Math.floor(place), stops.length - 2);
        [16, 8, 0].forEach((shift, k) => {
            const [from, to] = [stops[below] >> shift & 255, stops[below + 1] >> shift & 255];
            bytes[4 * i + k] = from + (to - from) * (place - below);
        });
    }
    return bytes;
}

/**
 * Fills triangles pixel by pixel, which every browser can do, with or without a graphics card.
 * @param {ImageData} image
 * @param {Float32Array} depths Of each pixel.
 * @param {number[]} triangles
 * @param {Float32Array} screen Four numbers a vertex: x and y in pixels, the depth, and the colour from 0 to 255.
 * @param {Uint8Array} ramp
 */
function fillTriangles({ data, width, height }, depths, triangles, screen, ramp) {
    data.fill(0);
    depths.fill(-Infinity);
    for (let t = 0; t < triangles.length; t += 3) {
        const a = 4 * triangles[t], b = 4 * triangles[t + 1], c = 4 * triangles[t + 2];
        const x0 = screen[a], y0 = screen[a + 1], z0 = screen[a + 2], shade = screen[a + 3];
        const x1 = screen[b] - x0, y1 = screen[b + 1] - y0, z1 = screen[b + 2] - z0, shade1 = screen[b + 3] - shade;
        const x2 = screen[c] - x0, y2 = screen[c + 1] - y0, z2 = screen[c + 2] - z0, shade2 = screen[c + 3] - shade;
        const area = x1 * y2 - x2 * y1;
        if (area === 0)
            continue;
        const light = 0.75 + 0.25 * Math.abs(area) / Math.hypot(y1 * z2 - y2 * z1, z1 * x2 - z2 * x1, area);
        const right = Math.min(width - 1, x0 + Math.max(0, x1, x2)), bottom = Math.min(height - 1, y0 + Math.max(0, y1, y2));
        for (let y = Math.max(0, Math.ceil(y0 + Math.min(0, y1, y2))); y <= bottom; ++y)
            for (let x = Math.max(0, Math.ceil(x0 + Math.min(0, x1, x2))); x <= right; ++x) {
                const u = ((x - x0) * y2 - (y - y0) * x2) / area, v = ((y - y0) * x1 - (x - x0) * y1) / area;
                const pixel = y * width + x, depth = z0 + u * z1 + v * z2;
                if (u < -1e-4 || v < -1e-4 || u + v > 1.0001 || depth < depths[pixel])
                    continue;
                depths[pixel] = depth;
                const colour = 4 * Math.round(Math.max(0, Math.min(255, shade + u * shade1 + v * shade2)));
                data[4 * pixel] = light * ramp[colour];
                data[4 * pixel + 1] = light * ramp[colour + 1];
                data[4 * pixel + 2] = light * ramp[colour + 2];
                data[4 * pixel + 3] = 255;
            }
    }
}
