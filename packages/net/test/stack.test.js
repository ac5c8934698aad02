import { expect } from 'chai';
import { checksum, frames, jsonLines, lines } from 'ringbus/net';
import { scriptedStack } from './fixtures/scripted-stack.js';

describe('a protocol stack', () => {
  it('hands buffered bytes to a layer that is pushed, and back when it is popped', () => {
    const script = scriptedStack(lines()).feed('upgrade\n\x02hi{"a":1}\nrest');
    const { stack } = script;
    expect(script.next()).to.equal('upgrade');
    stack.pop('lines');
    stack.push(frames({ width: 1 }));
    expect(String(script.next())).to.equal('hi');
    stack.pop();
    stack.push(jsonLines());
    expect(script.values()).to.deep.equal([{ a: 1 }]);
    stack.pop();
    expect(String(script.next())).to.equal('rest');
  });

  it('keeps what a popped layer had decoded, ahead of what it had not', () => {
    const script = scriptedStack(frames({ width: 1 }), lines()).feed('\x05ab\ncdef');
    expect(script.next()).to.equal('ab');
    script.stack.pop('lines');
    script.stack.pop('frames');
    expect(String(script.next())).to.equal('cdef');
  });

  it('lets a reading half answer the peer through its writing half', () => {
    const heartbeat = {
      name: 'heartbeat',
      input: 'messages',
      read: (value, writing) => (value === 'ping' ? writing.answer('pong') : value),
      write: (value) => `${value}!`,
    };
    const script = scriptedStack(lines(), heartbeat).feed('ping\ndata\nping\n');
    expect(script.values()).to.deep.equal(['data']);
    expect(String(script.sent())).to.equal('pong!\npong!\n');
  });

  it('lets a writing half answer the reader through its reading half', () => {
    const cache = {
      name: 'cache',
      input: 'messages',
      read: (value) => value,
      write: (value, reading) => (value === 'known' ? reading.answer('cached') : value),
    };
    const script = scriptedStack(lines(), cache).write('known', 'new');
    expect(() => script.stack.pop()).to.throw('until its answers have been read');
    expect(script.values()).to.deep.equal(['cached']);
    expect(String(script.sent())).to.equal('new\n');
  });

  it('pops only the layer that is named, and only if there is one', () => {
    const { stack } = scriptedStack(frames(), checksum('crc-16'));
    expect(() => stack.pop('frames')).to.throw('the top layer is "crc-16"');
    expect(stack.names).to.deep.equal(['frames', 'crc-16']);
    expect(() => scriptedStack().stack.pop()).to.throw('no layer');
  });

  it('refuses a layer of whole messages straight on the socket', () => {
    expect(() => scriptedStack(checksum('crc-16'))).to.throw('Push lines() or frames() first');
  });

  it('never changes bytes that it has handed out', () => {
    const script = scriptedStack(frames({ width: 1 }));
    const [first] = script.feed('\x04ab', 'cd\x04e').values();
    script.feed('f', 'g', 'h\x01', 'i').values();
    expect(String(first)).to.equal('abcd');
  });
});
