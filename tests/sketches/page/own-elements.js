// Custom elements, with a shadow tree and a template.
document.body.innerHTML = '<colour-well tone="red"></colour-well><template><p>well</p></template>';

class ColourWell extends HTMLElement {
    static observedAttributes = ['tone'];
    tones = [];

    constructor() {
        super();
        this.attachShadow({ mode: 'open' }).innerHTML = '<b>a </b>';
    }

    connectedCallback() {
        this.shadowRoot.append(document.querySelector('template').content.cloneNode(true));
    }

    attributeChangedCallback(name, before, value) {
        this.tones.push(`${before}>${value}`);
    }
}
customElements.define('colour-well', ColourWell);

function setup() {
    const parsed = document.querySelector('colour-well'), made = new ColourWell();
    parsed.setAttribute('tone', 'blue');
    print(parsed instanceof ColourWell, parsed.tones.join(), parsed.shadowRoot.textContent);
    print(made.tagName, made.shadowRoot.childElementCount);
    createDiv().elt.append(made);
    print(made.shadowRoot.childElementCount, document.createElement('colour-well').tones.length);
    // A window has these, so forgetting to declare them is no error.
    moveTo(length, screenX);
}
// expect print true null>red,red>blue a well
// expect print COLOUR-WELL 1
// expect print 2 0
