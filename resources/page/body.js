/** @param {Vec} a @param {Vec} b */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @param {Vec} a @param {Vec} b */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @param {Vec} a @param {Vec} b @param {number} angle */
const turned = (a, b, angle) => a.map((value, k) => value * Math.cos(angle) + b[k] * Math.sin(angle));

/** One clip of one run, as a picture. */
class Picture {
    /** @param {Mesh} mesh @param {PackedBody} body @param {Clip} clip @param {Uint8Array} bytes */
    constructor(mesh, body, clip, bytes) {
        this.mesh = mesh;
        this.probes = body.probes;
        this.clip = clip;
        this.vertices = (mesh.positions.length - mesh.turns.length) / 3;
        this.channels = channelsOf(clip, bytes, this.vertices);
        this.ramp = rampOf(page.maps[clip.map]);
        const crossed = cross(Math.abs(mesh.up[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0], mesh.up);
        this.front = crossed.map(value => value / Math.hypot(...crossed));
        this.across = cross(mesh.up, this.front);
        // The box that holds the body throughout, so that the picture keeps still.
        const places = [...mesh.positions, ...mesh.frame];
        this.box = [0, 1, 2].map(axis => {
            const along = places.filter((_, i) => i % 3 === axis);
            const shifts = this.channels[clip.colours + axis] || [];
            let [least, most] = [0, 0];
            for (let i = 0; i < shifts.length; ++i) {
                least = Math.min(least, clip.cycle ? -Math.abs(shifts[i]) : shifts[i]);
                most = Math.max(most, clip.cycle ? Math.abs(shifts[i]) : shifts[i]);
            }
            const size = clip.deformation * (clip.steps[clip.colours + axis] || 0);
            return [along.reduce((a, b) => Math.min(a, b)) + size * least, along.reduce((a, b) => Math.max(a, b)) + size * most];
        });
    }

    /** The azimuth and elevation from which the case looks at it. */
    usualAngles() {
        const { eye, up, dimension } = this.mesh;
        return dimension < 3 ? [0, 0] : !eye ? [0.56, 0.42] :
            [Math.atan2(dot(eye, this.across), dot(eye, this.front)), Math.asin(dot(eye, up) / Math.hypot(...eye))];
    }

    /** @param {number} share Of the clip's length. */
    frameAt(share) {
        return this.clip.times ? Math.round(share * (this.clip.times.length - 1)) : 0;
    }

    /**
     * The field, and then the displacement along each axis, at each vertex.
     * @param {number} share
     */
    valuesAt(share) {
        const { cycle, steps, colours } = this.clip;
        const first = this.frameAt(share) * this.vertices;
        const values = this.channels.map((whole, k) => {
            const turns = cycle && !(cycle.still && k < colours);
            const size = steps[k] * (turns ? Math.exp(cycle.growth * share) : 1);
            const [re, im] = turns ? [size * Math.cos(cycle.angle * share), -size * Math.sin(cycle.angle * share)] : [size, 0];
            const channel = new Float64Array(this.vertices);
            for (let i = 0; i < channel.length; ++i)
                channel[i] = re * whole[first + i] + (turns ? im * whole[this.vertices + i] : 0);
            return channel;
        });
        const parts = values.splice(0, colours);
        return [cycle && cycle.size ? parts[0].map((_, i) => Math.sqrt(parts.reduce((sum, each) => sum + each[i] ** 2, 0))) : parts[0], ...values];
    }

    /**
     * From space to pixels and depth. A bar leaves room below it for its curve.
     * @param {number[]} angles @param {ImageData} image
     */
    projection([azimuth, elevation], { width, height }) {
        const level = turned(this.front, this.across, azimuth);
        const eye = turned(level, this.mesh.up, elevation);
        const right = cross(this.mesh.up, level);
        const up = cross(eye, right);
        const centre = this.box.map(([low, high]) => (low + high) / 2);
        const span = (/** @type {Vec} */ axis) => dot(axis.map(Math.abs), this.box.map(([low, high]) => high - low));
        const room = this.mesh.dimension === 1 ? 0.3 * height : height;
        const scale = 0.94 * Math.min(width / span(right), room / span(up));
        return (/** @type {Vec} */ at) => {
            const off = [at[0] - centre[0], at[1] - centre[1], at[2] - centre[2]];
            return [width / 2 + scale * dot(off, right), room / 2 - scale * dot(off, up), scale * dot(off, eye)];
        };
    }

    /** @param {CanvasRenderingContext2D} pen @param {ImageData} image @param {Float32Array} depths @param {number} share @param {number[]} angles */
    draw(pen, image, depths, share, angles) {
        const { positions, turns, triangles, outline, frame } = this.mesh;
        const [field, ...shifts] = this.valuesAt(share);
        const project = this.projection(angles, image);
        const [low, high] = this.clip.range;
        const place = (/** @type {number} */ vertex, /** @type {ArrayLike<number>} */ from, first = 3 * vertex) => {
            const turn = 3 * (vertex - this.vertices);
            const source = turn < 0 ? vertex : turns[turn];
            const [x, y, z] = [0, 1, 2].map(axis => shifts[axis] ? this.clip.deformation * shifts[axis][source] : 0);
            return [...project([from[first] + (turn < 0 ? x : turns[turn + 1] * x), from[first + 1] + y,
                from[first + 2] + (turn < 0 ? z : -turns[turn + 2] * x)]), 255 * (field[source] - low) / (high - low)];
        };
        const screen = new Float32Array(4 * positions.length / 3);
        for (let vertex = 0; vertex < positions.length / 3; ++vertex)
            screen.set(place(vertex, positions), 4 * vertex);
        fillTriangles(image, depths, triangles, screen, this.ramp);
        pen.putImageData(image, 0, 0);

        const unit = image.width / pen.canvas.clientWidth;
        const addLine = (/** @type {ArrayLike<number>} */ a, /** @type {ArrayLike<number>} */ b, pieces = 1) => {
            for (let k = 0; k < pieces; ++k) {
                const along = (/** @type {number} */ part) => [0, 1, 2].map(i => a[i] + (b[i] - a[i]) * (k + part) / pieces);
                const [[x0, y0], [x, y, depth], [x1, y1]] = [along(0), along(0.5), along(1)];
                if (depth + 5 * unit < depths[Math.round(y) * image.width + Math.round(x)])
                    continue;
                pen.moveTo(x0, y0);
                pen.lineTo(x1, y1);
            }
        };
        pen.beginPath();
        for (let i = 0; i < outline.length; i += 2)
            addLine(screen.subarray(4 * outline[i]), screen.subarray(4 * outline[i + 1]));
        for (let i = 0; i < frame.length; i += 6)
            addLine(project(frame.slice(i, i + 3)), project(frame.slice(i + 3, i + 6)), 4);
        pen.lineWidth = unit;
        pen.strokeStyle = themed('faint');
        pen.stroke();
        if (this.mesh.dimension === 1)
            this.drawProfile(pen, field, screen, unit);
        this.probes.forEach(({ name, at, vertex }, k) => drawProbe(pen, place(vertex, at, 0), name, k, unit));
    }

    /**
     * The field of a bar, as a curve below it.
     * @param {CanvasRenderingContext2D} pen @param {Float64Array} field @param {Float32Array} screen @param {number} unit
     */
    drawProfile(pen, field, screen, unit) {
        const [low, high] = this.clip.range;
        const heightOf = (/** @type {number} */ value) => pen.canvas.height * (0.95 - 0.6 * (value - low) / (high - low));
        const order = [...field.keys()].sort((a, b) => this.mesh.positions[3 * a] - this.mesh.positions[3 * b]);
        pen.strokeRect(screen[4 * order[0]], heightOf(0), screen[4 * order[order.length - 1]] - screen[4 * order[0]], 0);
        pen.beginPath();
        order.forEach(i => pen.lineTo(screen[4 * i], heightOf(field[i])));
        pen.lineWidth = 2 * unit;
        pen.strokeStyle = curveColour(0);
        pen.stroke();
    }
}

/** @param {CanvasRenderingContext2D} pen @param {Vec} at @param {string} name @param {number} index @param {number} unit */
function drawProbe(pen, [x, y], name, index, unit) {
    pen.beginPath();
    pen.arc(x, y, 4 * unit, 0, 2 * Math.PI);
    pen.font = `${12 * unit}px system-ui, sans-serif`;
    pen.lineWidth = 3 * unit;
    pen.lineJoin = 'round';
    pen.strokeStyle = themed('ground');
    pen.fillStyle = curveColour(index);
    pen.stroke();
    pen.fill();
    const width = pen.measureText(name).width;
    const left = Math.max(0, Math.min(x - width / 2, pen.canvas.width - width));
    const below = y < 22 * unit || (index % 2 === 1 && y < pen.canvas.height - 22 * unit);
    pen.fillStyle = themed('ink');
    pen.strokeText(name, left, y + (below ? 17 : -9) * unit);
    pen.fillText(name, left, y + (below ? 17 : -9) * unit);
}
