// The types that all built-in modules share. Another .d.ts file may add members to the interfaces.

/** The groups of native functions. A module that uses one gives it its type. */
declare const natives: Record<string, unknown>;

/** A p5 instance, or p5.prototype. Add-ons extend it, so any name may be there. */
interface P5 {
    _version: 1 | 2;
    _isGlobal: boolean;
    /** Sets a property, and in global mode also the global of that name. */
    _setProperty(name: string, value: unknown): void;
    width: number;
    height: number;
    frameCount: number;
    [name: string]: any;
}

/** The p5 constructor, which also holds the classes, such as p5.Vector. */
interface P5Class {
    new (sketch?: (instance: P5) => void, node?: unknown): P5;
    prototype: P5;
    /** The instance that is in global mode. */
    instance: P5 | null;
    [name: string]: any;
}

interface P5Module {
    install(p5: P5Class, fn: P5): void;
}
