/** @type {<T extends HTMLElement = HTMLElement>(id: string) => T} */
const part = id => /** @type {never} */ (document.getElementById(id));

/** @type {Page} */
const page = JSON.parse(part('data').textContent || '');

/** @param {number} index @returns {Promise<{head: unknown, bytes: Uint8Array}>} */
async function unpack(index) {
    const text = atob(page.parcels[index]);
    const packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i)
        packed[i] = text.charCodeAt(i);
    const stream = /** @type {ReadableStream} */ (new Response(packed).body).pipeThrough(new DecompressionStream('deflate'));
    const plain = new Uint8Array(await new Response(stream).arrayBuffer());
    const decoder = new TextDecoder();
    const end = 10 + Number(decoder.decode(plain.subarray(0, 10)));
    return { head: JSON.parse(decoder.decode(plain.subarray(10, end))), bytes: plain.subarray(end) };
}

/**
 * The whole numbers of each channel, frame after frame. It undoes appendChannel() of core/page.
 * @param {Clip} clip @param {Uint8Array} bytes @param {number} vertices
 */
function channelsOf(clip, bytes, vertices) {
    const count = vertices * (clip.times ? clip.times.length : 2);
    return clip.steps.map((_, channel) => {
        const first = clip.offset + 2 * count * channel;
        const whole = new Int16Array(count);
        for (let start = 0; start < count; start += vertices)
            for (let i = start, change = 0; i < start + vertices; ++i) {
                const folded = bytes[first + i] | bytes[first + count + i] << 8;
                change += (folded >> 1) ^ -(folded & 1);
                whole[i] = (start > 0 ? whole[i - vertices] : 0) + change;
            }
        return whole;
    });
}

const darkness = matchMedia('(prefers-color-scheme: dark)');

/** @param {string} name */
const themed = name => getComputedStyle(document.body).getPropertyValue('--' + name).trim();

/** @param {number} rgb */
const hex = rgb => '#' + rgb.toString(16).padStart(6, '0');

/**
 * A guide has -1, and a target -2.
 * @param {number} index
 */
const curveColour = index =>
    index < 0 ? themed(index === -1 ? 'faint' : 'ink') : hex(page.curveColours[Number(darkness.matches)][index % 8]);
