const secondsOfAClip = 5;
const mostPixels = 600000;

/** @param {HTMLSelectElement} list @param {string[]} labels @param {number} chosen */
function offer(list, labels, chosen) {
    if (labels.join() !== [...list.options].map(option => option.text).join())
        list.replaceChildren(...labels.map(label => make('option', label)));
    list.selectedIndex = chosen;
    list.hidden = labels.length < 2;
}

/** Shows one view at a time: its body, which plays, and its plots. */
class Stage {
    constructor() {
        /** @type {HTMLCanvasElement} */
        this.canvas = part('canvas');
        /** @type {HTMLInputElement} */
        this.time = part('time');
        /** @type {HTMLSelectElement} */
        this.clips = part('clip');
        /** @type {HTMLSelectElement} */
        this.plotList = part('plot');
        this.plots = new Plots();
        this.image = new ImageData(1, 1);
        this.depths = new Float32Array(1);
        this.share = 0;
        this.drawn = '';
        this.asked = 0;
        this.answered = 0;
        /** @type {{view: View, bytes: Uint8Array, mesh?: Mesh} | undefined} */
        this.shown = undefined;
        /** @type {Picture | undefined} */
        this.picture = undefined;
        /**
         * What the user chose.
         * @type {{angles?: number[], clip?: number, plot?: string}}
         */
        this.choices = {};
        this.playing = false;
        this.play(!matchMedia('(prefers-reduced-motion: reduce)').matches);
        this.listen();
    }

    listen() {
        part('play').onclick = () => this.play(!this.playing);
        this.time.oninput = () => {
            this.play(false);
            this.share = this.time.valueAsNumber / 1000;
        };
        this.clips.onchange = () => this.choose({ clip: this.clips.selectedIndex });
        this.plotList.onchange = () => this.choose({ plot: this.plotList.value });
        darkness.onchange = () => this.choose({});
        part('figures').onpointerdown = part('figures').onpointermove = event => event.buttons === 1 && this.seek(this.plots.placeOf(event));
        this.canvas.onpointerdown = down => {
            let last = down;
            this.canvas.setPointerCapture(down.pointerId);
            this.canvas.onpointermove = event => {
                this.turn((last.clientX - event.clientX) / 120, (event.clientY - last.clientY) / 120);
                last = event;
            };
        };
        this.canvas.onlostpointercapture = () => { this.canvas.onpointermove = null; };
        this.canvas.onkeydown = event => {
            const way = ['ArrowLeft', 'ArrowRight', 'ArrowDown', 'ArrowUp'].indexOf(event.key);
            if (way >= 0 && this.turn([0.15, -0.15, 0, 0][way], [0, 0, 0.15, -0.15][way]))
                event.preventDefault();
        };
        let before = 0;
        const tick = (/** @type {number} */ now) => {
            if (this.playing)
                this.share = (this.share + Math.min(now - before, 100) / 1000 / secondsOfAClip) % 1;
            before = now;
            this.draw();
            requestAnimationFrame(tick);
        };
        requestAnimationFrame(tick);
    }

    /**
     * Shows the frame, or the frequency, that is nearest.
     * @param {number} place
     */
    seek(place) {
        const body = this.shown && this.shown.view.body;
        if (!body || isNaN(place))
            return;
        const { times } = body.clips[0];
        const gaps = (times || body.clips.map(({ cycle }) => cycle ? cycle.frequency : 0)).map(each => Math.abs(each - place));
        const nearest = gaps.indexOf(Math.min(...gaps));
        if (times) {
            this.play(false);
            this.share = nearest / Math.max(1, times.length - 1);
        } else if (nearest !== this.clips.selectedIndex) {
            this.choose({ clip: nearest });
        }
    }

    /** @param {boolean} playing */
    play(playing) {
        this.playing = playing;
        part('play').textContent = playing ? 'Pause' : 'Play';
    }

    /** @param {number} around @param {number} over */
    turn(around, over) {
        if (!this.picture || this.picture.mesh.dimension < 3)
            return false;
        const [azimuth, elevation] = this.choices.angles || this.picture.usualAngles();
        this.choices.angles = [azimuth + around, Math.max(-1.57, Math.min(1.57, elevation + over))];
        return true;
    }

    /** @param {Stage['choices']} choices */
    choose(choices) {
        Object.assign(this.choices, choices);
        this.arrange();
    }

    /**
     * Null if another view was asked for meanwhile.
     * @param {number} parcel
     */
    async show(parcel) {
        const turn = ++this.asked;
        const { head, bytes } = await unpack(parcel);
        const view = /** @type {View} */ (head);
        const last = this.shown;
        const mesh = !view.body ? undefined : last && last.view.body && last.view.body.mesh === view.body.mesh ? last.mesh :
            /** @type {Mesh} */ ((await unpack(view.body.mesh)).head);
        if (turn !== this.asked)
            return null;
        this.answered = turn;
        this.shown = { view, bytes, mesh };
        this.arrange();
        return view;
    }

    clear() {
        this.answered = ++this.asked;
        this.shown = { view: { figures: [], table: [], diagrams: [], warnings: [] }, bytes: new Uint8Array() };
        this.arrange();
    }

    arrange() {
        if (!this.shown)
            return;
        const { view: { body, figures, table, diagrams, warnings }, bytes, mesh } = this.shown;
        part('diagrams').replaceChildren(...diagrams.flatMap(diagram => [diagramOf(diagram), make('span', ...marked(diagram.label))]));
        part('table').replaceChildren(...table.length === 0 ? [] :
            [make('table', ...table.map((row, k) => make('tr', ...row.map(cell => make(k === 0 ? 'th' : 'td', cell)))))]);
        part('warnings').textContent = warnings.join('\n');
        part('body').hidden = !body;
        const names = !body ? [] : figures.map(({ x, y }) => /^(Time|Frequency)$/.test(x.name) ? y.name : `${y.name} against ${x.name.toLowerCase()}`);
        const chosen = Math.max(0, names.indexOf(this.choices.plot || ''));
        offer(this.plotList, names, chosen);
        this.plots.show(body ? figures.slice(chosen, chosen + 1) : figures, figures.length === 4 && !body || table.length > 0);
        this.plots.showCursor('', NaN);
        this.picture = undefined;
        if (!body || !mesh)
            return;
        const index = Math.min(this.choices.clip === undefined ? body.first : this.choices.clip, body.clips.length - 1);
        const clip = body.clips[index];
        offer(this.clips, body.clips.map(({ cycle }) => cycle ? cycle.label : ''), index);
        this.picture = new Picture(mesh, body, clip, bytes);
        this.canvas.className = mesh.dimension === 3 ? 'solid' : '';
        part('quantity').textContent = clip.title;
        part('notes').textContent = clip.note;
        const [low, bar, high] = /** @type {HTMLElement[]} */ ([...part('scale').children]);
        [low.textContent, high.textContent] = clip.ends;
        bar.style.background = `linear-gradient(90deg, ${page.maps[clip.map].map(hex)})`;
        this.drawn = '';
        this.draw();
    }

    draw() {
        const { picture, canvas, share } = this;
        if (!picture || canvas.clientWidth * canvas.clientHeight === 0)
            return;
        const { cycle, times = [], moments = [] } = picture.clip;
        const frame = picture.frameAt(share);
        const angles = this.choices.angles || picture.usualAngles();
        const ratio = Math.min(devicePixelRatio, Math.sqrt(mostPixels / canvas.clientWidth / canvas.clientHeight));
        const [width, height] = [Math.ceil(ratio * canvas.clientWidth), Math.ceil(ratio * canvas.clientHeight)];
        this.time.valueAsNumber = 1000 * share;
        this.plots.showCursor(cycle ? 'Frequency' : 'Time', cycle ? cycle.frequency : times[frame]);
        const state = [cycle ? share : frame, angles, width, height].join();
        if (state === this.drawn)
            return;
        this.drawn = state;
        if (width !== this.image.width || height !== this.image.height) {
            [canvas.width, canvas.height] = [width, height];
            this.image = new ImageData(width, height);
            this.depths = new Float32Array(width * height);
        }
        part('moment').textContent = cycle ? cycle.label : moments[frame];
        part('moment').hidden = !this.clips.hidden;
        picture.draw(/** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d')), this.image, this.depths, share, angles);
    }
}
