// @ts-check
// Runs before GoNB opens its widgets' socket, and lets that work on any server.

import { jupyterConfig } from "./jupyter.js";

/**
 * GoNB always dials ws://HOST/api/kernels/ID/channels, which is wrong under
 * HTTPS or a base URL. Jupyter's own sockets have a query, and are left alone.
 * @param {string | URL} address
 */
function kernelAddress(address) {
  const [, host, path] = String(address).match(/^ws:\/\/([^/]+)\/(api\/kernels\/[\w-]+\/channels)$/) ?? [];
  if (host !== location.host) return address;
  const { wsUrl, baseUrl } = jupyterConfig();
  return new URL(path, new URL(wsUrl || baseUrl || "/", location.href)).href.replace(/^http/, "ws");
}

/** Stands in for crypto.randomUUID, which plain HTTP has only at localhost. */
function randomName() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/**
 * GoNB keeps its connection in one global, and closes any other that it finds. So each
 * kernel's connection is kept here, and stands in that global while it takes a message.
 * @param {WebSocket} socket @param {any} globals
 */
function keepApart(socket, globals) {
  const own = globals.gonb_comm;
  globals.tscnbSockets.connections[own._kernel_id] = own;
  Object.defineProperty(socket, "onmessage", {
    set(handle) {
      socket.addEventListener("message", (event) => {
        const other = globals.gonb_comm;
        globals.gonb_comm = own;
        try {
          handle(event);
        } finally {
          globals.gonb_comm = other;
        }
      });
    },
  });
  socket.addEventListener("close", () => (own.websocket_is_opened = false));
}

/** @param {string} explorer The address of the explorer that is about to start. @param {string} kernel Its kernel's id. */
export function prepareSocket(explorer, kernel) {
  const globals = Object(window);
  if (!globals.tscnbSockets) {
    globals.tscnbSockets = { kernels: {}, connections: {} };
    globals.crypto.randomUUID ??= randomName;
    window.WebSocket = new Proxy(WebSocket, {
      construct(Socket, [address, ...rest], kind) {
        const socket = Reflect.construct(Socket, [kernelAddress(address), ...rest], kind);
        if (address === globals.gonb_comm?._ws_url) keepApart(socket, globals);
        return socket;
      },
    });
  }
  if (globals.gonb_comm) globals.tscnbSockets.connections[globals.gonb_comm._kernel_id] = globals.gonb_comm; // a widget may have opened it
  globals.gonb_comm = globals.tscnbSockets.connections[kernel];
  // By this, an explorer can also tell that it was not loaded from a saved notebook.
  globals.tscnbSockets.kernels[explorer] = kernel;
}
