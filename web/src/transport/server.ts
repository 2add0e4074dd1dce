/** The compiler behind `qc serve`. Addresses are relative, so the page works under any path. */
import type { Transport } from ".";
import type { Failure, RunEvent } from "../api";
import { toJson } from "./json";

export const serverTransport: Transport = {
  async ask(route, question, signal) {
    try {
      const headers = { "content-type": "application/json" };
      const response = await fetch(`api/${route}`, {
        method: "POST",
        headers,
        body: toJson(question),
        signal,
      });
      const json: unknown = await response.json();
      return response.ok ? { reply: json } : { failure: json as Failure };
    } catch {
      return { failure: "offline" };
    }
  },

  connect(onEvent, onLost) {
    const socket = new WebSocket(new URL("api/run", location.href).href.replace(/^http/, "ws"));
    const waiting: string[] = [];
    socket.onopen = () => {
      for (const message of waiting) socket.send(message);
    };
    socket.onmessage = ({ data }) => onEvent(JSON.parse(data as string) as RunEvent);
    socket.onclose = onLost;
    return {
      send(command) {
        if (socket.readyState === WebSocket.CONNECTING) waiting.push(toJson(command));
        if (socket.readyState === WebSocket.OPEN) socket.send(toJson(command));
      },
      close() {
        socket.onopen = socket.onmessage = socket.onclose = null;
        socket.close();
      },
    };
  },
};
