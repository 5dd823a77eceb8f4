// The constructor of each kind of typed array.
import { TypedArrayConstructor } from "./constructor.js";
import * as storage from "./storage.js";

export class Int8Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewInt8(buffer, offset, length);
  }
}

export class Uint8Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewUint8(buffer, offset, length);
  }
}

export class Uint8ClampedArray extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewUint8Clamped(buffer, offset, length);
  }
}

export class Int16Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewInt16(buffer, offset, length);
  }
}

export class Uint16Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewUint16(buffer, offset, length);
  }
}

export class Int32Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewInt32(buffer, offset, length);
  }
}

export class Uint32Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewUint32(buffer, offset, length);
  }
}

export class Float32Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewFloat32(buffer, offset, length);
  }
}

export class Float64Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewFloat64(buffer, offset, length);
  }
}

export class BigInt64Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewBigInt64(buffer, offset, length);
  }
}

export class BigUint64Array extends TypedArrayConstructor {
  static override $view(buffer: storage.Buffer, offset: number, length: number): unknown {
    return storage.viewBigUint64(buffer, offset, length);
  }
}
