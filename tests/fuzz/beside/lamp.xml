<scene version="1">
  <object shape="cone" segments="5"/>
  <light type="spot" position="0 1 0" direction="0 -1 0"/>
</scene>
